#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "analyzer/news/routing/newsfeeds.hpp"
#include "analyzer/news/summary.hpp"
#include "analyzer/news/tally/hours.hpp"
#include "analyzer/news/tally/table.hpp"

namespace highwater::news {

/// Counts distinct articles, and keeps of each what the search for abuse needs.
class ArticleTally {
 public:
  struct Entry {
    const Article& article;
    std::string_view poster;
    Fingerprint fingerprint;
    CleanfeedKeys cleanfeed;
    std::uint64_t size = 0;
    model::Millis time = model::kNoTime;
    NameId peer = kNoName;
    std::span<const std::uint32_t> feed_entries;
    bool is_blocked = false;  ///< By a ban or a filter.
    const std::string* file = nullptr;
    std::uint64_t line = 0;
  };

  /// Either may be null. They must outlive this.
  ArticleTally(const Newsfeeds* feeds, const CleanfeedSettings* cleanfeed);

  void count(const Entry& entry);

  /// Cleanfeed's verdict on each article, in the order of `count`. Empty without Cleanfeed.
  std::vector<CleanfeedVerdict> replay_cleanfeed() const;
  std::vector<Incident> find_incidents(const Table<Peer>& peers) const;
  void finish(std::span<const CleanfeedVerdict> verdicts, Summary& summary);

 private:
  struct Source {
    const std::string* file;
    std::uint64_t line;
    std::size_t id_end;  // In `message_ids_`.
  };

  void count_sites(const Entry& entry);
  std::string message_id(std::size_t index) const;
  std::vector<Feed> feeds() const;

  const Newsfeeds* feeds_;
  const CleanfeedSettings* cleanfeed_;
  Volume read_;
  std::uint64_t crossposted_ = 0;
  std::uint64_t control_ = 0;
  std::uint64_t routed_nowhere_ = 0;
  Table<NamedVolume> groups_, posters_, hosts_;
  Hours hours_;
  std::vector<Volume> sites_;
  std::vector<std::uint32_t> sent_;  // For each group, a count for each site.
  std::vector<NameId> its_groups_;

  // For each article.
  Postings postings_;
  std::deque<Source> sources_;
  std::deque<CleanfeedKeys> keys_;
  std::vector<bool> is_blocked_;
  std::string message_ids_;
};

}  // namespace highwater::news
