#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <deque>
#include <string>
#include <vector>

#include "matcher/entry/entry.hpp"
#include "matcher/entry/subject.hpp"
#include "matcher/mask_index.hpp"

namespace highwater::matcher::entry {

using Index = MaskIndex::Index;

/// Entries filed under wildcards for one kind of text.
class TextTable {
 public:
  /// `key` must live until `compile`.
  void add(std::string_view key, Index entry);
  void compile();

  bool empty() const { return entries_.empty(); }
  void add_candidates(std::string_view text, std::vector<Index>& candidates,
                      std::vector<Index>& scratch) const;

 private:
  std::vector<std::string_view> keys_;
  std::vector<Index> entries_;
  MaskIndex index_;
};

/// Entries filed under networks. A look-up costs one probe for each prefix length in use.
class NetworkTable {
 public:
  void add(const Network& network, Index entry);
  void add_candidates(const IpAddress& address, std::vector<Index>& candidates) const;

 private:
  struct Link {
    Index entry;
    Index next;  // Counted from 1, and 0 for none.
  };
  using Key = std::tuple<std::uint64_t, std::uint64_t, int>;

  static Key key_of(const Network& network);

  std::array<std::vector<int>, 2> lengths_;  // For IPv4, and for IPv6.
  absl::flat_hash_map<Key, Index> heads_;
  std::vector<Link> links_;
};

/// The prefilter of a `ClientSet`. It names every entry that matches a client, and every one that
/// is undecided for another reason than that the client does not show its `need_of`.
class EntryIndex {
 public:
  /// `entry` must stay where it is until `compile`, which follows the last `add`.
  void add(const Entry& entry, Index index);
  void compile();

  /// Appends in no order, and perhaps more than once.
  void add_candidates(const Subject& subject, std::vector<Index>& candidates,
                      std::vector<Index>& scratch) const;

 private:
  void add_mask(const Entry& entry, Index index);
  void add_mirc(const Entry& entry, Index index);
  std::string_view keep(std::string key);
  void add_by_address(const Subject& subject, std::vector<Index>& candidates,
                      std::vector<Index>& scratch) const;

  TextTable addresses_;     // `nick!user@host`
  TextTable without_ip_;    // `nick!user@`, for a client whose IP address is unknown.
  TextTable without_host_;  // `nick!`, for one whose host is unknown.
  TextTable realnames_;
  TextTable accounts_;
  TextTable channels_;
  NetworkTable networks_;
  std::deque<std::string> made_keys_;
};

}  // namespace highwater::matcher::entry
