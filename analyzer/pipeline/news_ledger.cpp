// The ledger's frame, and its work on logs. That on articles is in `news_ledger_articles.cpp`.
#include "analyzer/pipeline/news_ledger.hpp"

#include <fmt/core.h>

#include "analyzer/news/words.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {
namespace {

// Far enough ahead to hide a trip to memory.
constexpr std::size_t kPrefetchDistance = 8;

// Of a log, by its first block. Growing the table of Message-IDs costs as much as filling it.
std::size_t likely_lines(const NewsBlock& first) {
  constexpr std::size_t kShortestLine = 64;
  const std::size_t line_size = first.text.size / std::max<std::size_t>(first.line_count, 1);
  return first.file->input->size / std::max(line_size, kShortestLine);
}

}  // namespace

NewsLedger::NewsLedger(const Options& options, const rules::RuleSet& rules, const NewsFiles& files,
                       Result& result, news::Summary& summary)
    : options_(options),
      news_(*options.news),
      rules_(rules),
      files_(files),
      result_(result),
      summary_(summary),
      zone_(options.zone.value_or(model::Zone())),
      accounts_(news_, result, summary),
      clock_(zone_),
      articles_(news_.routing ? &news_.routing->feeds : nullptr,
                news_.cleanfeed ? &*news_.cleanfeed : nullptr),
      hits_(rules) {
  for (const NewsFile& file : files.in_order) {
    summary.has_article_log |= file.format == &news::kArticleLog;
    summary.has_syslog |= file.format == &news::kSyslog;
    summary.has_articles |= !file.is_log();
  }
}

void NewsLedger::add(const NewsBlock& block) {
  if (std::exchange(file_, block.file) != block.file) {
    accounts_.start_file(*file_);
    if (file_->format == &news::kArticleLog) known_.reserve(known_.size() + likely_lines(block));
    if (file_->earliest) clock_.restart(*file_->earliest);
    if (file_->first_stamp.form == model::Stamp::Form::kYear && !options_.zone) {
      accounts_.note(Caveat::kAssumedZone);
    }
  }
  if (file_->is_log()) add_lines(block);
  for (std::size_t i = 0; i < block.cuts.size(); ++i) known_.prefetch(block.articles[i].key);
  for (std::size_t i = 0; i < block.cuts.size(); ++i) add_record(block.articles[i], block.cuts[i]);
  if (!block.is_last) return;
  accounts_.end_file(block);
  if (file_ == &files_.in_order.back() || file_[1].format != file_->format) settle_refusal(false);
  if (clock_.take_false_leap_day()) {
    result_.warnings.push_back(
        {.file = file_->name(),
         .cause = "it has 29 February, which its year lacks; 1 March is taken",
         .help = "give the year of its first line with --year"});
  }
}

void NewsLedger::add_lines(const NewsBlock& block) {
  const std::vector<NewsLine>& lines = block.lines;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i + kPrefetchDistance < lines.size()) known_.prefetch(lines[i + kPrefetchDistance].key);
    const NewsLine& line = lines[i];
    if (!line.is_understood) {
      accounts_.count_unparsed(accounts_.place(line.line), line.log.text, 1);
      continue;
    }
    accounts_.count_understood();
    const model::Millis time = clock_.read(line.log.stamp);
    if (line.log.code == '\0') {
      add_syslog_line(line.log, time);
    } else if (line.log.code == '?') {
      ++result_.input.other_lines;
    } else {
      add_offer(line, time);
    }
  }
  result_.input.other_lines += block.line_count - lines.size();
  accounts_.advance(block.line_count);
}

bool NewsLedger::select(model::Millis time, bool is_in_groups) {
  const bool is_selected = is_in_groups && options_.selection.holds(time);
  if (is_selected) {
    result_.input.period.add(time);
  } else {
    ++result_.input.unselected;
  }
  return is_selected;
}

void NewsLedger::add_syslog_line(const news::LogLine& line, model::Millis time) {
  const auto file = static_cast<std::uint32_t>(file_ - files_.in_order.data());
  if (files_.has_rival_syslogs && syslog_.is_repeat(line, time, file)) return;
  if (select(time, true)) syslog_.count(line);
}

// A log names no groups, so with `--groups` an offer is counted only when its article comes.
void NewsLedger::add_offer(const NewsLine& line, model::Millis time) {
  const news::LogLine& log = line.log;
  settle_refusal(log.code == 'j' && line.key == refusal_.key);
  const news::NameId peer = offers_.peer_named(log.source);
  const bool is_selected = select(time, !news_.groups);
  if (log.code != 'c' && !log.message_id.empty()) {
    Known& known = known_[line.key];
    if (known.code == '\0' || (known.code == '-' && log.code != '-')) {
      known = {time, peer, log.code, known.is_counted};
    }
    if (is_selected && !std::exchange(known.is_counted, true)) ++summary_.articles;
  }
  if (!is_selected) return;
  if (log.code == 'c') return offers_.count_cancel(peer);

  const bool is_shown = news_.sink && !summary_.has_articles;
  if (log.code == '-') {
    refusal_.key = line.key;
    refusal_.peer = peer;
    refusal_.reason = log.text;
    refusal_.is_pending = true;
    if (is_shown) refusal_.row = row_of(line, time);
    return;
  }
  offers_.count_stored(peer, log.code == 'j', time, log.size);
  offers_.count_sites(log.text, log.size);
  if (is_shown) news_.sink(row_of(line, time));
}

void NewsLedger::settle_refusal(bool is_junked) {
  if (!std::exchange(refusal_.is_pending, false)) return;
  offers_.count_reason(refusal_.peer, refusal_.reason, is_junked);
  if (refusal_.row && !is_junked) news_.sink(*refusal_.row);
}

NewsRow NewsLedger::row_of(const NewsLine& line, model::Millis time) const {
  const news::LogLine& log = line.log;
  NewsRow row{.place = accounts_.place(line.line),
              .time = time,
              .kind = log.code == '+'   ? "accepted"
                      : log.code == 'j' ? "junked"
                                        : "rejected",
              .message_id = std::string(log.message_id),
              .peer = std::string(log.source),
              .text = std::string(log.code == '-' ? log.text : ""),
              .size = log.size};
  std::vector<std::string> sites;
  std::string_view names = log.code == '-' ? "" : log.text;
  while (!names.empty()) sites.emplace_back(news::take_field(names, ' '));
  row.sites = std::move(sites);
  return row;
}

void NewsLedger::add_notes() {
  summary_.notes = files_.notes;
  const auto note = [&](bool holds, std::string text) {
    if (holds) summary_.notes.push_back(std::move(text));
  };
  note(!summary_.has_articles && (news_.routing || news_.cleanfeed || rules_.size() != 0),
       "INN's logs hold no groups, posters or text, so routing, rules and Cleanfeed were not "
       "replayed on them. Add the articles: a batch, an mbox or the spool.");
  note(news_.groups && (summary_.has_article_log || summary_.has_syslog),
       "INN's logs name no groups: --groups counts only the stored offers whose articles are in "
       "the input, and does not apply to news.notice.");
  note(news_.routing && logged_rejects_ != 0,
       fmt::format("Articles that the log shows as rejected ({}) are routed nowhere.",
                   logged_rejects_));
  note(from_overview_ != 0,
       fmt::format("Articles known only from an overview ({}) have no Path, posting host or body, "
                   "and the groups that they are filed in: routing, rules and the search for abuse "
                   "see only that much.",
                   from_overview_));
  note(news_.cleanfeed && without_arrival_ != 0,
       fmt::format("Articles that are in no news log ({}) are replayed at the time that their file "
                   "gives. Add the log for the true arrival times.",
                   without_arrival_));
  note(without_time_ != 0,
       fmt::format("Articles with no time ({}) are part of no incident.", without_time_));
}

rules::HitList NewsLedger::finish() {
  known_ = {};
  const std::vector<news::CleanfeedVerdict> verdicts = articles_.replay_cleanfeed();
  for (std::size_t i = 0; i < waiting_rows_.size(); ++i) {
    waiting_rows_[i].refused = news::reason_of(verdicts[i]);
    news_.sink(waiting_rows_[i]);
  }
  summary_.incidents = articles_.find_incidents(offers_.peers());
  articles_.finish(verdicts, summary_);
  offers_.finish(summary_);
  summary_.syslog = syslog_.finish();
  accounts_.finish();
  add_notes();
  result_.blocked += summary_.blocked;
  rules::HitList hits = hits_.finish();
  // The table of posters ends with the scan.
  for (rules::RuleHits& rule : hits.rules) rule.writers.clear();
  return hits;
}

}  // namespace highwater::pipeline
