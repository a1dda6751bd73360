#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "matcher/mask_index.hpp"

namespace highwater::matcher {

/// The ways in which mIRC looks an input up in one of its lists.
enum class MircLookup : std::uint8_t { kLevel, kUlist, kIgnore, kAop, kAvoice, kProtect, kIsban };

/// Whether `input`, an address or itself a wildcard, finds `entry`.
bool mirc_matches(MircLookup lookup, std::string_view entry, std::string_view input);

/// Whether `entry` holds none of `! @ * ?`.
bool is_bare_nick(std::string_view entry);

/// The wildcard that `entry` stands for: a bare nick gets `!*`.
std::string mirc_wildcard(std::string_view entry);

/// A list compiled so that looking up an address does not try every entry. An input that is itself
/// a wildcard does, where the look-up reads it as one.
/// Immutable, so threads share one. It answers as a loop over `mirc_matches` does.
class MircSet {
 public:
  using Index = MaskIndex::Index;  ///< Position in the list given to the constructor.

  MircSet(MircLookup lookup, std::vector<std::string> entries);

  /// Replaces `hits` with the entries that `input` finds, in list order.
  void find_all(std::string_view input, std::vector<Index>& hits) const;

 private:
  MircLookup lookup_;
  std::vector<std::string> entries_;
  MaskIndex index_;
};

}  // namespace highwater::matcher
