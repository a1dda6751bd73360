#include "analyzer/news/tally/offer_tally.hpp"

#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::size_t kMostLists = 8192;

void add(Offers& sum, const Offers& part) {
  sum.accepted += part.accepted;
  sum.junked += part.junked;
  sum.rejected += part.rejected;
  sum.cancels += part.cancels;
  sum.bytes += part.bytes;
}

}  // namespace

void OfferTally::count_stored(NameId peer, bool is_junk, model::Millis time, std::uint64_t size) {
  Offers& offers = offers_of(peer);
  ++(is_junk ? offers.junked : offers.accepted);
  offers.bytes += size;
  hours_.add(time, size);
}

void OfferTally::count_sites(std::string_view sites, std::uint64_t size) {
  routed_nowhere_ += sites.empty() ? 1 : 0;
  lists_[sites].volume.add(size);
  if (lists_.rows().size() == kMostLists) share_out_lists();
}

void OfferTally::share_out_lists() {
  for (const NamedVolume& list : lists_.rows()) {
    std::string_view names = list.name;
    for (auto name = take_item(names); !name.empty(); name = take_item(names)) {
      Volume& volume = sites_[name].volume;
      volume.articles += list.volume.articles;
      volume.bytes += list.volume.bytes;
    }
  }
  lists_ = {};
}

void OfferTally::count_reason(NameId peer, std::string_view reason, bool is_junked) {
  const auto [kind, subject] = reason_in(reason);
  RejectReason& row = reasons_[kind];
  ++(is_junked ? row.junked : row.rejected);
  if (!is_junked) ++offers_of(peer).rejected;
  if (!subject.empty()) ++unwanted_[{std::string(kind), std::string(subject)}];
}

void OfferTally::count_cancel(NameId peer) { ++offers_of(peer).cancels; }

void OfferTally::count_article(NameId peer, std::uint64_t size) {
  if (peer != kNoName) peers_[peer].read.add(size);
}

void OfferTally::finish(Summary& summary) {
  summary.peers = peers_.take_sorted(
      [](const Peer& peer) { return std::pair(peer.offers.total(), peer.read.articles); });
  std::erase_if(summary.peers, [](const Peer& peer) {
    return peer.offers.total() + peer.offers.cancels + peer.read.articles == 0;
  });
  summary.offers = nameless_;
  for (const Peer& peer : summary.peers) add(summary.offers, peer.offers);
  summary.reasons = reasons_.take_sorted(&RejectReason::rejected);
  for (const auto& [key, count] : unwanted_) {
    summary.unwanted.push_back({key.first, key.second, count});
  }
  std::ranges::stable_sort(summary.unwanted, std::greater(), &Unwanted::count);
  if (summary.has_article_log) summary.hours = hours_.rows();
  share_out_lists();
  summary.logged_feeds = sites_.take_sorted([](const Feed& feed) { return feed.volume.articles; });
  if (!summary.feeds) summary.routed_nowhere = routed_nowhere_;
}

}  // namespace highwater::news
