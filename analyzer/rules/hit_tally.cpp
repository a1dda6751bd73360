#include "analyzer/rules/hit_tally.hpp"

#include <algorithm>

#include "analyzer/rules/rule_set.hpp"

namespace highwater::rules {
namespace {

using matcher::Fact;
using model::Occasion;
using model::RuleId;
using model::Sender;

std::uint8_t bit_of(Fact fact) {
  return static_cast<std::uint8_t>(1U << static_cast<unsigned>(fact));
}

// A filter on `nick!user@host:realname` meets a user as they connect. A log with no connections
// still has that user, so there the filter is undecided on, or hits, whichever lines it has.
bool concerns(const RuleSet& rules, RuleId rule, std::size_t occasion, bool has_connects) {
  if (rules[rule].kind == RuleKind::kSpamfilter && !has_connects) return true;
  return rules.applies(rule, static_cast<Occasion>(occasion));
}

}  // namespace

void HitTally::count_sender(const Sender& sender, Occasion occasion, model::Millis time) {
  const auto index = static_cast<std::size_t>(occasion);
  Seen& seen = by_sender_[&sender][index];
  ++seen.lines;
  seen.period.add(time);
  const bool is_banned =
      sender.judgement->ban[index] != model::kNoRule || sender.judgement->is_server_banned;
  if (is_banned) ++matched_.bans;
}

void HitTally::count_text(std::span<const model::TextHit> hits, const Sender& sender,
                          model::Millis time) {
  bool is_filtered = false;
  for (const model::TextHit& hit : hits) {
    if (hit.is_undecided) {
      ++by_rule_[hit.rule].undecided;
      continue;
    }
    count_hit(hit.rule, sender, time);
    is_filtered = is_filtered || rules_[hit.rule].kind != RuleKind::kBadword;
  }
  if (is_filtered) ++matched_.filters;
}

void HitTally::count_new_nick(const Sender& old, const Sender& renamed, model::Millis time) {
  if (renamed.judgement == nullptr) return;
  for (const RuleId rule : renamed.judgement->matches) {
    const bool is_counted = old.judgement != nullptr && rules_.applies(rule, Occasion::kNick) &&
                            std::ranges::count(old.judgement->matches, rule) != 0;
    if (rules_.applies_to_new_nick(rule) && !is_counted) count_hit(rule, renamed, time);
  }
}

void HitTally::count_hit(RuleId rule, const Sender& sender, model::Millis time) {
  Direct& direct = by_rule_[rule];
  ++direct.seen.lines;
  direct.seen.period.add(time);
  if (sender.nick_key != 0) direct.senders.insert(&sender);
}

void HitTally::merge(const HitTally& stream) {
  const auto add = [](Seen& to, const Seen& from) {
    to.lines += from.lines;
    to.period.add(from.period);
  };
  matched_.bans += stream.matched_.bans;
  matched_.filters += stream.matched_.filters;
  for (std::size_t facts = 0; facts < lines_lacking_.size(); ++facts) {
    for (std::size_t i = 0; i < model::kOccasions; ++i) {
      lines_lacking_[facts][i] += stream.lines_lacking_[facts][i];
    }
  }
  by_sender_.reserve(stream.by_sender_.size());
  for (const auto& [sender, seen] : stream.by_sender_) {
    const bool has_connects = seen[static_cast<std::size_t>(Occasion::kConnect)].lines != 0;
    auto& own = (has_connects ? connected_ : by_sender_)[sender];
    for (std::size_t i = 0; i < model::kOccasions; ++i) add(own[i], seen[i]);
  }
  for (const auto& [rule, direct] : stream.by_rule_) {
    Direct& own = by_rule_[rule];
    add(own.seen, direct.seen);
    own.undecided += direct.undecided;
    own.blocked += direct.blocked;
    own.senders.insert(direct.senders.begin(), direct.senders.end());
  }
}

// Every line that lacks the fact is taken as undecided here; `add_sender` takes the hits back off.
void HitTally::add_blanket_needs(std::vector<RuleHits>& hits) const {
  std::array<ByOccasion, 8> lacking{};
  for (std::size_t facts = 0; facts < lines_lacking_.size(); ++facts) {
    for (std::size_t fact = 1; fact < lacking.size(); ++fact) {
      if ((facts << 1 >> fact & 1) == 0) continue;
      for (std::size_t i = 0; i < model::kOccasions; ++i) {
        lacking[fact][i] += lines_lacking_[facts][i];
      }
    }
  }
  for (RuleId rule = 0; rule < hits.size(); ++rule) {
    const auto need = static_cast<std::size_t>(rules_.blanket_need(rule));
    for (std::size_t i = 0; i < model::kOccasions; ++i) {
      if (lacking[need][i] != 0 && concerns(rules_, rule, i, false)) {
        hits[rule].undecided += lacking[need][i];
      }
    }
  }
}

void HitTally::add_sender(const Sender& sender, const std::array<Seen, model::kOccasions>& seen,
                          std::vector<RuleHits>& hits, Users& users) const {
  const bool has_connects = seen[static_cast<std::size_t>(Occasion::kConnect)].lines != 0;
  for (const RuleId rule : sender.judgement->matches) {
    const std::uint64_t before = hits[rule].hits;
    const bool was_undecided = (sender.unknown_facts & bit_of(rules_.blanket_need(rule))) != 0;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      if (!concerns(rules_, rule, i, has_connects || !sender.identity().ip.empty())) continue;
      hits[rule].hits += seen[i].lines;
      hits[rule].period.add(seen[i].period);
      if (was_undecided) hits[rule].undecided -= seen[i].lines;
    }
    if (hits[rule].hits != before) users.emplace_back(rule, model::hash_of(sender.address()));
  }
  for (const auto& [rule, missing] : sender.judgement->undecided) {
    for (std::size_t i = 0; i < seen.size(); ++i) {
      if (seen[i].lines == 0 || !concerns(rules_, rule, i, has_connects)) continue;
      hits[rule].undecided += seen[i].lines;
      hits[rule].missing |= bit_of(missing);
    }
  }
}

HitList HitTally::finish() const {
  std::vector<RuleHits> hits(rules_.size());
  for (RuleId rule = 0; rule < hits.size(); ++rule) hits[rule].rule = rule;
  add_blanket_needs(hits);
  Users users;
  for (const BySender* senders : {&by_sender_, &connected_}) {
    for (const auto& [sender, seen] : *senders) add_sender(*sender, seen, hits, users);
  }
  for (RuleHits& rule : hits) {
    if (rule.undecided != 0 && rules_.blanket_need(rule.rule) != Fact::kNone) {
      rule.missing |= bit_of(rules_.blanket_need(rule.rule));
    }
  }
  for (const auto& [rule, direct] : by_rule_) {
    hits[rule].hits += direct.seen.lines;
    hits[rule].period.add(direct.seen.period);
    hits[rule].blocked = direct.blocked;
    hits[rule].undecided += direct.undecided;
    if (direct.undecided != 0) hits[rule].missing |= bit_of(Fact::kNone);
    hits[rule].writers.assign(direct.senders.begin(), direct.senders.end());
    for (const Sender* sender : direct.senders) {
      users.emplace_back(rule, model::hash_of(sender->address()));
    }
  }
  std::sort(users.begin(), users.end());
  users.erase(std::unique(users.begin(), users.end()), users.end());

  for (const Refusal& refusal : rules_.refused()) hits[refusal.rule].rule = model::kNoRule;
  std::erase_if(hits, [](const RuleHits& rule) { return rule.rule == model::kNoRule; });
  HitList list{matched_, std::move(hits), std::move(users)};
  list.count_users();
  return list;
}

}  // namespace highwater::rules
