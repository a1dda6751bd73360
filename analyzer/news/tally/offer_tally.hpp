#pragma once

#include <map>
#include <string>
#include <utility>

#include "analyzer/news/readers/log_line.hpp"
#include "analyzer/news/summary.hpp"
#include "analyzer/news/tally/hours.hpp"
#include "analyzer/news/tally/table.hpp"

namespace highwater::news {

/// Counts the lines of the `news` log, and the peers of articles.
class OfferTally {
 public:
  NameId peer_named(std::string_view name) { return name.empty() ? kNoName : peers_.id_of(name); }
  const Table<Peer>& peers() const { return peers_; }

  void count_stored(NameId peer, bool is_junk, model::Millis time, std::uint64_t size);
  /// `sites` has a space between two names.
  void count_sites(std::string_view sites, std::uint64_t size);
  /// `is_junked` if the article was stored all the same, which makes it no reject.
  void count_reason(NameId peer, std::string_view reason, bool is_junked);
  void count_cancel(NameId peer);
  void count_article(NameId peer, std::uint64_t size);

  void finish(Summary& summary);

 private:
  Offers& offers_of(NameId peer) { return peer == kNoName ? nameless_ : peers_[peer].offers; }
  void share_out_lists();

  Table<Peer> peers_;
  Offers nameless_;
  Table<RejectReason> reasons_;
  std::map<std::pair<std::string, std::string>, std::uint64_t> unwanted_;
  Hours hours_;
  Table<NamedVolume> lists_;  // Whole lists of sites, as few of them cover most articles.
  Table<Feed> sites_;
  std::uint64_t routed_nowhere_ = 0;
};

}  // namespace highwater::news
