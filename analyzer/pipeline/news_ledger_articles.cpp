#include "analyzer/news/words.hpp"
#include "analyzer/pipeline/news_ledger.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

void NewsLedger::add_record(const NewsArticle& parsed, const news::Cut& cut) {
  if (!cut.fault.empty()) accounts_.note_damage(cut.fault);
  if (parsed.is_article) {
    accounts_.count_understood();
    add_article(parsed);
  } else if (parsed.lines == 1 && news::trimmed(parsed.opening).empty()) {
    ++result_.input.other_lines;
  } else {
    accounts_.count_unparsed(accounts_.place(), parsed.opening, parsed.lines);
  }
  accounts_.advance(parsed.lines);
}

void NewsLedger::add_article(const NewsArticle& parsed) {
  const news::Article& article = parsed.record.article;
  Known& known = known_[parsed.key];
  if (std::exchange(known.has_article, true)) {
    summary_.copies += known.is_counted ? 1 : 0;
    return;
  }
  for (const std::string_view fault : parsed.faults) accounts_.note_fault(fault);
  const bool is_logged = known.code != '\0';
  const model::Millis time = is_logged ? known.arrival : article.time;
  if (!select(time, parsed.is_in_groups)) return;

  const bool is_rejected = known.code == '-';
  const std::uint64_t size = parsed.record.size;
  const news::NameId peer = is_logged ? known.peer : offers_.peer_named(article.peer);
  if (!std::exchange(known.is_counted, true)) ++summary_.articles;
  if (news_.groups && is_logged && !is_rejected) {
    offers_.count_stored(peer, known.code == 'j', time, size);
    --result_.input.unselected;
  }
  offers_.count_article(peer, size);
  without_arrival_ += is_logged ? 0 : 1;
  without_time_ += time == model::kNoTime ? 1 : 0;
  from_overview_ += file_->format->has_whole_articles ? 0 : 1;
  logged_rejects_ += is_rejected ? 1 : 0;

  const model::RuleId blocker = apply_rules(parsed, time);
  const news::ArticleTally::Entry entry{
      .article = article,
      .poster = parsed.poster,
      .fingerprint = parsed.fingerprint,
      .cleanfeed = parsed.cleanfeed,
      .size = size,
      .time = time,
      .peer = peer,
      .feed_entries =
          std::span(parsed.feed_entries).first(is_rejected ? 0 : parsed.feed_entries.size()),
      .is_blocked = blocker != model::kNoRule,
      .file = accounts_.place().file,
      .line = accounts_.place().line};
  articles_.count(entry);
  if (news_.sink) show(parsed, entry, blocker);
}

// Returns the rule that would have stopped the article, if any.
model::RuleId NewsLedger::apply_rules(const NewsArticle& parsed, model::Millis time) {
  if (parsed.sender == nullptr) return model::kNoRule;
  hits_.count({.hits = parsed.hits, .kind = model::Kind::kMessage}, *parsed.sender, time);
  model::RuleId blocker = model::kNoRule;
  if (const model::Judgement* const judgement = parsed.sender->judgement) {
    blocker = judgement->barred_by != model::kNoRule
                  ? judgement->barred_by
                  : judgement->ban[static_cast<std::size_t>(model::Occasion::kSpeak)];
  }
  if (blocker == model::kNoRule && !parsed.hits.empty()) {
    const rules::RuleSet::Winner winner = rules_.winner(parsed.hits, false);
    if (winner.action >= rules::FilterAction::kBlock) blocker = winner.rule;
  }
  if (blocker != model::kNoRule) hits_.count_blocked(blocker);
  return blocker;
}

void NewsLedger::show(const NewsArticle& parsed, const news::ArticleTally::Entry& entry,
                      model::RuleId blocker) {
  const news::Article& article = entry.article;
  NewsRow row{.place = accounts_.place(),
              .time = entry.time,
              .kind = "article",
              .message_id = std::string(article.message_id),
              .poster = std::string(parsed.poster),
              .posting_host = std::string(article.posting_host),
              .peer = offers_.peers().name_of(entry.peer),
              .text = std::string(parsed.subject),
              .size = entry.size,
              .groups = {article.groups.begin(), article.groups.end()},
              .blocked_by = blocker};
  if (news_.routing) {
    std::vector<std::string>& sites = row.sites.emplace();
    for (const std::uint32_t index : entry.feed_entries) {
      sites.push_back(news_.routing->feeds.entries[index].name);
    }
  }
  if (parsed.sender != nullptr && parsed.sender->judgement != nullptr) {
    for (const model::RuleId rule : parsed.sender->judgement->matches) {
      if (rules_.applies(rule, model::Occasion::kSpeak)) row.rules.push_back(rule);
    }
  }
  for (const model::TextHit& hit : parsed.hits) {
    if (!hit.is_undecided) row.rules.push_back(hit.rule);
  }
  std::ranges::sort(row.rules);
  if (news_.cleanfeed) return waiting_rows_.push_back(std::move(row));
  news_.sink(row);
}

}  // namespace highwater::pipeline
