#pragma once

#include "analyzer/news/readers/log_line.hpp"
#include "analyzer/news/summary.hpp"
#include "analyzer/news/tally/table.hpp"

namespace highwater::news {

/// Makes innreport's tables of `news.notice`.
class SyslogTally {
 public:
  /// True if an earlier file has this line too, as `news.notice` has those of `news.err`.
  /// A line that one file has twice counts twice. `file` is any number that only this file has.
  bool is_repeat(const LogLine& line, model::Millis time, std::uint32_t file);

  void count(const LogLine& line);

  SyslogSummary finish();

 private:
  struct Seen {
    std::uint32_t file = 0;
    std::uint32_t in_file = 0;
    std::uint32_t counted = 0;
  };

  // Each is false for a line that feeds no table.
  bool count_innd(std::string_view subject, std::string_view text);
  bool count_nnrpd(std::string_view host, std::string_view text);
  bool count_innfeed(std::string_view peer, std::string_view text);

  absl::flat_hash_map<std::uint64_t, Seen> seen_;
  Table<Count> programs_, read_groups_, filter_rejects_;
  Table<Transfer> incoming_, outgoing_;
  Table<Reader> readers_;
  SyslogSummary summary_;
};

}  // namespace highwater::news
