#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <optional>

#include "analyzer/news/log_clock.hpp"
#include "analyzer/news/tally/article_tally.hpp"
#include "analyzer/news/tally/offer_tally.hpp"
#include "analyzer/news/tally/syslog_tally.hpp"
#include "analyzer/pipeline/news_accounts.hpp"
#include "analyzer/rules/hit_tally.hpp"

namespace highwater::pipeline {

/// The last stage for news. It takes the blocks in order, logs first, and joins logs and articles
/// by Message-ID.
class NewsLedger {
 public:
  NewsLedger(const Options& options, const rules::RuleSet& rules, const NewsFiles& files,
             Result& result, news::Summary& summary);

  void add(const NewsBlock& block);
  /// Completes the result and the summary.
  rules::HitList finish();

 private:
  /// What is known of one Message-ID.
  struct Known {
    model::Millis arrival = model::kNoTime;  // Set if a log has it.
    news::NameId peer = news::kNoName;
    char code = '\0';  // Of that line of the log.
    bool is_counted = false;
    bool has_article = false;
  };

  /// A `-` line. It is no reject if the article's `j` line follows.
  struct Refusal {
    std::uint64_t key = 0;
    news::NameId peer = news::kNoName;
    std::string reason;
    std::optional<NewsRow> row;
    bool is_pending = false;
  };

  void add_lines(const NewsBlock& block);
  void add_offer(const NewsLine& line, model::Millis time);
  void add_syslog_line(const news::LogLine& line, model::Millis time);
  bool select(model::Millis time, bool is_in_groups);
  void settle_refusal(bool is_junked);
  NewsRow row_of(const NewsLine& line, model::Millis time) const;

  void add_record(const NewsArticle& parsed, const news::Cut& cut);
  void add_article(const NewsArticle& parsed);
  model::RuleId apply_rules(const NewsArticle& parsed, model::Millis time);
  void show(const NewsArticle& parsed, const news::ArticleTally::Entry& entry,
            model::RuleId blocker);
  void add_notes();

  const Options& options_;
  const NewsOptions& news_;
  const rules::RuleSet& rules_;
  const NewsFiles& files_;
  Result& result_;
  news::Summary& summary_;
  const model::Zone zone_;

  NewsAccounts accounts_;
  const NewsFile* file_ = nullptr;
  news::LogClock clock_;
  absl::flat_hash_map<std::uint64_t, Known> known_;
  Refusal refusal_;
  news::OfferTally offers_;
  news::SyslogTally syslog_;
  news::ArticleTally articles_;
  rules::HitTally hits_;
  std::deque<NewsRow> waiting_rows_;  // For Cleanfeed, which needs all articles in order of time.
  std::uint64_t without_arrival_ = 0;
  std::uint64_t without_time_ = 0;
  std::uint64_t from_overview_ = 0;
  std::uint64_t logged_rejects_ = 0;
};

}  // namespace highwater::pipeline
