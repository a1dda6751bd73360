#include "analyzer/news/tally/article_tally.hpp"

#include <numeric>

namespace highwater::news {
namespace {

constexpr std::size_t kBusiestGroups = 5;
// Longer than any that a server takes. It bounds what a broken header can cost.
constexpr std::size_t kLongestName = 512;

NameId count_name(Table<NamedVolume>& table, std::string_view name, std::uint64_t size) {
  if (name.empty()) return kNoName;
  const NameId id = table.id_of(name.substr(0, kLongestName));
  table[id].volume.add(size);
  return id;
}

std::vector<NamedVolume> busiest_first(Table<NamedVolume>& table) {
  return table.take_sorted([](const NamedVolume& row) { return row.volume.articles; });
}

}  // namespace

ArticleTally::ArticleTally(const Newsfeeds* feeds, const CleanfeedSettings* cleanfeed)
    : feeds_(feeds), cleanfeed_(cleanfeed), sites_(feeds != nullptr ? feeds->sites.size() : 0) {}

void ArticleTally::count(const Entry& entry) {
  const Article& article = entry.article;
  its_groups_.clear();
  for (const std::string_view group : article.groups) {
    its_groups_.push_back(groups_.id_of(group.substr(0, kLongestName)));
  }
  postings_.add({.fingerprint = entry.fingerprint,
                 .time = entry.time,
                 .index = read_.articles,
                 .poster = count_name(posters_, entry.poster, entry.size),
                 .posting_host = count_name(hosts_, article.posting_host, entry.size),
                 .peer = entry.peer},
                its_groups_);
  message_ids_ += article.message_id.substr(0, kLongestName);
  sources_.push_back({entry.file, entry.line, message_ids_.size()});
  is_blocked_.push_back(entry.is_blocked);
  if (cleanfeed_ != nullptr) keys_.push_back(entry.cleanfeed);

  // A header may name a group twice.
  std::sort(its_groups_.begin(), its_groups_.end());
  its_groups_.erase(std::unique(its_groups_.begin(), its_groups_.end()), its_groups_.end());
  for (const NameId group : its_groups_) groups_[group].volume.add(entry.size);
  read_.add(entry.size);
  hours_.add(entry.time, entry.size);
  crossposted_ += its_groups_.size() > 1 ? 1 : 0;
  control_ += entry.fingerprint.is_control ? 1 : 0;
  if (feeds_ != nullptr) count_sites(entry);
}

void ArticleTally::count_sites(const Entry& entry) {
  routed_nowhere_ += entry.feed_entries.empty() ? 1 : 0;
  sent_.resize(groups_.rows().size() * sites_.size());
  for (const std::uint32_t index : entry.feed_entries) {
    const std::size_t site = feeds_->entries[index].site;
    sites_[site].add(entry.size);
    for (const NameId group : its_groups_) ++sent_[group * sites_.size() + site];
  }
}

std::vector<CleanfeedVerdict> ArticleTally::replay_cleanfeed() const {
  if (cleanfeed_ == nullptr) return {};
  const std::vector<Posting>& articles = postings_.articles;
  std::vector<std::size_t> order(articles.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return articles[index].time; });
  Cleanfeed cleanfeed(*cleanfeed_);
  std::vector<CleanfeedVerdict> verdicts(articles.size());
  for (const std::size_t index : order) {
    verdicts[index] = cleanfeed.judge(keys_[index], articles[index].time);
  }
  return verdicts;
}

std::string ArticleTally::message_id(std::size_t index) const {
  const std::size_t start = index == 0 ? 0 : sources_[index - 1].id_end;
  return message_ids_.substr(start, sources_[index].id_end - start);
}

std::vector<Incident> ArticleTally::find_incidents(const Table<Peer>& peers) const {
  std::vector<Incident> incidents;
  for (const AbuseIncident& found : find_abuse(postings_)) {
    const Source& first = sources_[found.articles.front()];
    incidents.push_back({.found = found,
                         .group = groups_.name_of(found.group.id),
                         .poster = posters_.name_of(found.poster.id),
                         .posting_host = hosts_.name_of(found.posting_host.id),
                         .peer = peers.name_of(found.peer.id),
                         .file = first.file,
                         .line = first.line});
    for (const std::uint64_t index : found.articles) {
      incidents.back().message_ids.push_back(message_id(index));
    }
  }
  return incidents;
}

std::vector<Feed> ArticleTally::feeds() const {
  std::vector<Feed> feeds;
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    std::vector<Count> busiest;
    for (std::size_t group = 0; group < groups_.rows().size(); ++group) {
      const std::uint32_t count = sent_[group * sites_.size() + site];
      if (count == 0 || (busiest.size() == kBusiestGroups && count < busiest.back().count))
        continue;
      busiest.push_back({groups_.rows()[group].name, count});
      std::sort(busiest.begin(), busiest.end(), [](const Count& a, const Count& b) {
        return a.count != b.count ? a.count > b.count : a.name < b.name;
      });
      if (busiest.size() > kBusiestGroups) busiest.pop_back();
    }
    feeds.push_back({feeds_->sites[site], sites_[site], std::move(busiest)});
  }
  return feeds;
}

void ArticleTally::finish(std::span<const CleanfeedVerdict> verdicts, Summary& summary) {
  if (feeds_ != nullptr) summary.feeds = feeds();
  if (cleanfeed_ != nullptr) {
    CleanfeedSummary cleanfeed{.settings = *cleanfeed_};
    Table<Count> reasons;
    for (std::size_t index = 0; index < verdicts.size(); ++index) {
      if (verdicts[index] == CleanfeedVerdict::kPassed) continue;
      ++cleanfeed.refused;
      ++reasons[reason_of(verdicts[index])].count;
      is_blocked_[index] = true;
    }
    cleanfeed.reasons = reasons.take_sorted(&Count::count);
    summary.cleanfeed = std::move(cleanfeed);
  }
  summary.read = read_;
  summary.crossposted = crossposted_;
  summary.control = control_;
  summary.routed_nowhere = routed_nowhere_;
  summary.blocked =
      static_cast<std::uint64_t>(std::count(is_blocked_.begin(), is_blocked_.end(), true));
  summary.hours = hours_.rows();
  summary.groups = busiest_first(groups_);
  summary.posters = busiest_first(posters_);
  summary.posting_hosts = busiest_first(hosts_);
}

}  // namespace highwater::news
