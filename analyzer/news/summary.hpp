#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/news/abuse/cleanfeed.hpp"
#include "analyzer/news/abuse/incidents.hpp"

namespace highwater::news {

struct Volume {
  std::uint64_t articles = 0;
  std::uint64_t bytes = 0;  ///< As INN counts them: each line end is two.

  void add(std::uint64_t size) {
    ++articles;
    bytes += size;
  }
};

struct NamedVolume {
  std::string name;
  Volume volume;
};

struct Count {
  std::string name;
  std::uint64_t count = 0;
};

struct Offers {
  std::uint64_t accepted = 0;
  std::uint64_t junked = 0;
  std::uint64_t rejected = 0;
  std::uint64_t cancels = 0;
  std::uint64_t bytes = 0;  ///< Of the accepted and the junked.

  std::uint64_t total() const { return accepted + junked + rejected; }
};

struct Peer {
  std::string name;
  Offers offers;  ///< From the `news` log.
  Volume read;    ///< The articles in the input that it fed.
};

struct RejectReason {
  std::string name;
  std::uint64_t rejected = 0;
  std::uint64_t junked = 0;  ///< Logged with this reason, and then stored in `junk`.
};

/// A group, site or distribution that a reject names.
struct Unwanted {
  std::string reason;
  std::string name;
  std::uint64_t count = 0;
};

struct Hour {
  model::Millis start = 0;
  Volume volume;
};

struct Feed {
  std::string name;
  Volume volume;
  std::vector<Count> groups;  ///< The busiest few.
};

/// The totals of innd's connections from a peer, or of innfeed's to one.
struct Transfer {
  std::string name;
  std::uint64_t connections = 0;
  std::uint64_t seconds = 0;
  std::uint64_t offered = 0;
  std::uint64_t accepted = 0;
  std::uint64_t refused = 0;
  std::uint64_t rejected = 0;
  std::uint64_t duplicate = 0;
  std::uint64_t spooled = 0;
  std::uint64_t bytes = 0;
};

struct Reader {
  std::string name;
  std::string user;  ///< The last login from there.
  std::uint64_t connections = 0;
  std::uint64_t articles_read = 0;
  std::uint64_t posted = 0;
  std::uint64_t failed_posts = 0;
  std::uint64_t bad_logins = 0;
  std::uint64_t turned_away = 0;
};

struct SyslogSummary {
  std::vector<Count> programs;
  std::vector<Transfer> incoming;
  std::vector<Transfer> outgoing;
  std::vector<Reader> readers;
  std::vector<Count> read_groups;
  std::vector<Count> filter_rejects;
  std::uint64_t other_entries = 0;   ///< Lines that feed none of the tables.
  std::uint64_t repeated_lines = 0;  ///< Those that an earlier file has too.
};

struct Incident {
  AbuseIncident found;
  std::string group, poster, posting_host, peer;  ///< The commonest; empty if unknown.
  std::vector<std::string> message_ids;
  const std::string* file = nullptr;  ///< Of the first article.
  std::uint64_t line = 0;
};

struct CleanfeedSummary {
  CleanfeedSettings settings;
  std::uint64_t refused = 0;
  std::vector<Count> reasons;
};

/// Something wrong with one article.
struct Problem {
  const std::string* file = nullptr;
  std::uint64_t line = 0;
  std::string cause;
};

/// All that the news input showed. A table is in falling order of its main figure, and then by
/// name; hours are in order of time, and replayed feeds in that of `newsfeeds`.
struct Summary {
  static constexpr std::size_t kMostProblems = 1000;

  std::uint64_t articles = 0;  ///< Distinct Message-IDs, in logs and articles together.
  bool is_all_input = false;   ///< No IRC log was read.
  bool has_article_log = false;
  bool has_syslog = false;
  bool has_articles = false;

  Offers offers;
  std::vector<Peer> peers;
  std::vector<RejectReason> reasons;
  std::vector<Unwanted> unwanted;
  std::vector<Hour> hours;
  std::vector<Feed> logged_feeds;
  SyslogSummary syslog;

  Volume read;               ///< The distinct articles that the input holds.
  std::uint64_t copies = 0;  ///< Further appearances of those.
  std::uint64_t crossposted = 0;
  std::uint64_t control = 0;
  std::uint64_t blocked = 0;
  std::vector<NamedVolume> groups, posters, posting_hosts;
  std::optional<std::vector<Feed>> feeds;  ///< With `--newsfeeds`.
  std::uint64_t routed_nowhere = 0;        ///< By that file, or else as logged.
  std::optional<CleanfeedSummary> cleanfeed;
  std::vector<Incident> incidents;

  std::uint64_t problem_count = 0;
  std::vector<Problem> problems;  ///< The first `kMostProblems`.
  std::vector<std::string> notes;
};

}  // namespace highwater::news
