#include "analyzer/rules/rule_set.hpp"

#include <algorithm>

#include "analyzer/rules/targets.hpp"

namespace highwater::rules {
namespace {

using matcher::Ircd;
using model::RuleId;

FilterAction action_of(const Rule& rule) {
  return rule.kind == RuleKind::kFilter ? FilterAction::kBlock : rule.detail().action;
}

bool tests_user_string(const Rule& rule) {
  return rule.kind == RuleKind::kSpamfilter && targets_of(rule).find('u') != std::string::npos;
}

}  // namespace

RuleSet::RuleSet(std::vector<Rule> rules, Ircd ircd, std::optional<matcher::Cloaker> cloaker,
                 const RunBoth& run_both)
    : rules_(std::move(rules)),
      ircd_(ircd),
      text_ircd_(text_ircd_of(rules_, ircd)),
      cloaker_(std::move(cloaker)) {
  std::vector<Refusal> refused_texts;
  std::vector<model::Diagnostic> text_warnings;
  const Task compile_senders = [&] { senders_.emplace(rules_, ircd, refused_, warnings_); };
  const Task compile_texts = [&] {
    texts_.emplace(rules_, ircd, text_ircd_, refused_texts, text_warnings);
  };
  if (run_both) {
    run_both(compile_senders, compile_texts);
  } else {
    compile_senders();
    compile_texts();
  }
  refused_.insert(refused_.end(), refused_texts.begin(), refused_texts.end());
  std::sort(refused_.begin(), refused_.end(), [](auto& a, auto& b) { return a.rule < b.rule; });
  warnings_.insert(warnings_.end(), text_warnings.begin(), text_warnings.end());
  for (const Refusal& refusal : refused_) {
    warnings_.push_back(refusal.why);
    warnings_.back().cause += "; the rule is left out";
  }

  std::vector<matcher::Mask> masks;
  for (RuleId id = 0; id < rules_.size(); ++id) {
    const RuleKind kind = rules_[id].kind;
    if (kind != RuleKind::kDenyChannel && kind != RuleKind::kAllowChannel) continue;
    using Syntax = matcher::Mask::Syntax;
    masks.emplace_back(rules_[id].pattern, ircd_of(id),
                       ircd_of(id) == Ircd::kUnreal6 ? Syntax::kEscaped : Syntax::kPlain);
    channel_rules_.push_back(id);
  }
  if (!masks.empty()) channel_masks_.emplace(std::move(masks));
}

std::string RuleSet::cloak_of(const matcher::Client& client) const {
  if (cloaker_ && client.host && client.cloaked.empty()) return cloaker_->cloak(*client.host);
  return std::string(client.cloaked);
}

std::unique_ptr<model::Judgement> RuleSet::judge(matcher::Client client) const {
  const std::string cloaked = cloak_of(client);
  client.cloaked = cloaked;
  return judge_as_given(client);
}

std::unique_ptr<model::Judgement> RuleSet::judge_as_given(const matcher::Client& client) const {
  std::unique_ptr<model::Judgement> judgement;
  senders_->judge(client, judgement);
  if (texts_->has_target('u')) judge_user_string(client, judgement);
  return judgement;
}

void RuleSet::judge_user_string(const matcher::Client& client,
                                std::unique_ptr<model::Judgement>& judgement) const {
  const std::optional<std::string> user = user_string_of(client, text_ircd_);
  if (!user) return;
  const std::vector<model::TextHit> hits = texts_->match_user(*user);
  if (hits.empty()) return;

  if (!judgement) judgement = std::make_unique<model::Judgement>();
  for (const model::TextHit& hit : hits) {
    if (hit.is_undecided) {
      judgement->undecided.push_back({hit.rule, matcher::Fact::kNone});
    } else {
      judgement->matches.push_back(hit.rule);
    }
  }
  const Winner won = winner(hits, !client.account.value_or("").empty(), judgement.get());
  if (won.action >= FilterAction::kBlock && judgement->barred_by == model::kNoRule) {
    judgement->barred_by = won.rule;
  }
}

RuleSet::ChannelJudgement RuleSet::judge_channel(std::string_view name) const {
  ChannelJudgement judgement;
  if (!channel_masks_) return judgement;
  channel_masks_->find_all(name, judgement.matches);
  bool is_allowed = false;
  for (RuleId& id : judgement.matches) {
    id = channel_rules_[id];
    is_allowed = is_allowed || rules_[id].kind == RuleKind::kAllowChannel;
  }
  if (!is_allowed && !judgement.matches.empty()) judgement.denied_by = judgement.matches.front();
  return judgement;
}

RuleSet::Winner RuleSet::winner(std::span<const model::TextHit> hits, bool is_identified,
                                const model::Judgement* judgement) const {
  const bool is_spared = judgement != nullptr && is_lifted(*judgement, RuleKind::kSpamfilter);
  Winner won;
  Winner badword;
  for (const model::TextHit& hit : hits) {
    const Rule& rule = rules_[hit.rule];
    if (hit.drops_text) badword = {hit.rule, FilterAction::kBlock};
    if (hit.is_undecided || rule.kind == RuleKind::kBadword) continue;
    if (rule.detail().is_soft && is_identified) continue;
    if (rule.kind == RuleKind::kSpamfilter && is_spared) continue;
    const FilterAction action = action_of(rule);
    // 3.2 acts on the newest filter, whatever its action, and 6 on the strongest.
    const bool wins = won.rule == model::kNoRule ||
                      (text_ircd_ == Ircd::kUnreal32 ? hit.rule > won.rule
                       : action != won.action        ? action > won.action
                                                     : rule.pattern < rules_[won.rule].pattern);
    if (wins) won = {hit.rule, action};
  }
  return won.action < badword.action ? badword : won;
}

bool RuleSet::is_lifted(const model::Judgement& judgement, RuleKind kind) const {
  return rules::is_lifted(rules_, judgement.matches, kind);
}

bool RuleSet::is_exempt(const model::Judgement* judgement, FilterAction action) const {
  constexpr std::array kBans{RuleKind::kShun, RuleKind::kKline, RuleKind::kZline, RuleKind::kGline,
                             RuleKind::kGzline};
  if (judgement == nullptr || action < FilterAction::kShun) return false;
  const auto index =
      static_cast<std::size_t>(action) - static_cast<std::size_t>(FilterAction::kShun);
  return is_lifted(*judgement, kBans[index]);
}

matcher::Fact RuleSet::blanket_need(RuleId rule) const {
  return tests_user_string(rules_[rule]) ? matcher::Fact::kRealname : senders_->blanket_need(rule);
}

bool RuleSet::applies(RuleId rule, model::Occasion occasion) const {
  if (rules_[rule].kind == RuleKind::kSpamfilter) return occasion == model::Occasion::kConnect;
  return senders_->applies(rule, occasion);
}

bool RuleSet::applies_to_new_nick(RuleId rule) const {
  return rules_[rule].kind == RuleKind::kSpamfilter || rules_[rule].kind == RuleKind::kBanNick;
}

}  // namespace highwater::rules
