// The news report's sentences.
#include <fmt/format.h>

#include <algorithm>

#include "analyzer/news/summary.hpp"
#include "analyzer/report/news_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using news::AbuseKind;

std::string on_abuse(const news::Summary& news) {
  if (!news.has_articles) return "";
  if (news.incidents.empty()) return "No spam set or posting flood was found.";
  std::vector<std::string> kinds;
  for (const auto& [kind, noun] : {std::pair{AbuseKind::kMultiPosting, "multi-posting"},
                                   {AbuseKind::kCrossPosting, "cross-posting"},
                                   {AbuseKind::kPostingFlood, "posting flood"}}) {
    const auto count =
        std::ranges::count(news.incidents, kind, [](auto& it) { return it.found.kind; });
    if (count != 0) kinds.push_back(counted(static_cast<std::uint64_t>(count), noun));
  }
  const news::Incident& largest =
      *std::ranges::max_element(news.incidents, {}, [](auto& it) { return it.found.events; });
  const auto clause = [](std::string_view word, const std::string& name) {
    return name.empty() ? "" : fmt::format(" {} {}", word, name);
  };
  return fmt::format("The news holds {}. The largest is {}{}{}{}.", fmt::join(kinds, ", "),
                     counted(largest.found.events, "article"), clause("by", largest.poster),
                     clause("at", largest.posting_host), clause("through", largest.peer));
}

std::string on_traffic(const news::Summary& news) {
  const news::Offers& offers = news.offers;
  if (offers.total() != 0) {
    const auto peers =
        std::ranges::count_if(news.peers, [](auto& peer) { return peer.offers.total() != 0; });
    return fmt::format("{} made {}: {} accepted, {} junked and {} rejected; {} stored.",
                       counted(static_cast<std::uint64_t>(peers), "peer"),
                       counted(offers.total(), "offer"), grouped(offers.accepted),
                       grouped(offers.junked), grouped(offers.rejected), byte_size(offers.bytes));
  }
  if (news.has_articles) {
    return fmt::format("{} ({}) by {} in {}.", counted(news.read.articles, "article"),
                       byte_size(news.read.bytes), counted(news.posters.size(), "poster"),
                       counted(news.groups.size(), "group"));
  }
  if (!news.has_syslog) return "No offer of an article was counted.";
  news::Transfer sum;
  for (const news::Transfer& peer : news.syslog.incoming) {
    sum.offered += peer.offered;
    sum.accepted += peer.accepted;
  }
  return fmt::format("Closed connections from {} brought {}, of which {} were taken.",
                     counted(news.syslog.incoming.size(), "peer"), counted(sum.offered, "offer"),
                     grouped(sum.accepted));
}

std::string on_routing(const news::Summary& news) {
  if (!news.feeds || !news.has_articles) return "";
  const auto fed =
      std::ranges::count_if(*news.feeds, [](auto& feed) { return feed.volume.articles != 0; });
  return fmt::format("newsfeeds would send {} of {} to {} of its {}.",
                     grouped(news.read.articles - news.routed_nowhere),
                     counted(news.read.articles, "article"),
                     grouped(static_cast<std::uint64_t>(fed)), counted(news.feeds->size(), "site"));
}

std::string on_cleanfeed(const news::Summary& news) {
  if (!news.cleanfeed || !news.has_articles) return "";
  return fmt::format("Cleanfeed would have refused {} of {}.", grouped(news.cleanfeed->refused),
                     counted(news.read.articles, "article"));
}

// With IRC logs in the input too, one sentence of theirs covers both.
std::string on_rules(const pipeline::Result& result) {
  if (result.rules.empty() || !is_news_only(result) || !result.news->has_articles) return "";
  const auto hit = std::ranges::count_if(result.rules, [](auto& rule) { return rule.hits != 0; });
  return fmt::format("{} of {} hit: bans match {} and filters {}.",
                     grouped(static_cast<std::uint64_t>(hit)), counted(result.rules.size(), "rule"),
                     counted(result.matched.bans, "article"), grouped(result.matched.filters));
}

}  // namespace

bool is_news_only(const pipeline::Result& result) {
  return result.news && result.news->is_all_input;
}

std::vector<std::string> summarise_news(const ScanReport& report) {
  if (!report.result.news) return {};
  const news::Summary& news = *report.result.news;
  std::vector<std::string> sentences{on_abuse(news), on_traffic(news), on_routing(news),
                                     on_cleanfeed(news), on_rules(report.result)};
  std::erase(sentences, "");
  return sentences;
}

std::vector<std::string> notes_on_news(const pipeline::Result& result) {
  if (!result.news) return {};
  std::vector<std::string> notes = result.news->notes;
  if (result.news->problem_count != 0) {
    const news::Problem& first = result.news->problems.front();
    notes.push_back(fmt::format("{} in articles, the first at {}: {}.",
                                counted(result.news->problem_count, "fault"),
                                place_name({first.file, first.line}), first.cause));
  }
  return notes;
}

}  // namespace highwater::report
