#include "analyzer/rules/sender_rules.hpp"

#include <algorithm>

#include "analyzer/model/flood_type.hpp"

namespace highwater::rules {
namespace {

using matcher::Act;
using matcher::ClientPattern;
using model::kNoRule;
using model::Occasion;
using model::RuleId;

// A line that is none of the three acts is a hit only for an entry that covers them all.
bool covers(const ClientPattern& pattern, Occasion occasion) {
  if (occasion <= Occasion::kNick) return pattern.covers(static_cast<Act>(occasion));
  return pattern.covers(Act::kJoin) && pattern.covers(Act::kSpeak) && pattern.covers(Act::kNick);
}

}  // namespace

std::optional<ClientPattern::Form> client_form_of(RuleKind kind) {
  using Form = ClientPattern::Form;
  switch (kind) {
    case RuleKind::kBan:
      return Form::kBan;
    case RuleKind::kExcept:
      return Form::kExcept;
    case RuleKind::kInvex:
      return Form::kInvex;
    case RuleKind::kKline:
    case RuleKind::kGline:
    case RuleKind::kShun:
    case RuleKind::kExceptBan:
      return Form::kUserHost;
    case RuleKind::kZline:
    case RuleKind::kGzline:
      return Form::kIp;
    case RuleKind::kBanNick:
      return Form::kNick;
    case RuleKind::kBanRealname:
      return Form::kRealname;
    case RuleKind::kUser:
      return Form::kMircLevel;
    case RuleKind::kIgnore:
      return Form::kMircIgnore;
    case RuleKind::kOp:
    case RuleKind::kVoice:
      return Form::kMircAop;
    case RuleKind::kProtect:
      return Form::kMircProtect;
    default:
      return std::nullopt;
  }
}

bool is_lifted(std::span<const Rule> rules, std::span<const RuleId> matches, RuleKind kind) {
  return std::any_of(matches.begin(), matches.end(), [&](RuleId id) {
    const std::vector<RuleKind>& lifts = rules[id].detail().lifts;
    return rules[id].kind == RuleKind::kExceptBan &&
           std::find(lifts.begin(), lifts.end(), kind) != lifts.end();
  });
}

SenderRules::SenderRules(std::span<const Rule> rules, matcher::Ircd ircd,
                         std::vector<Refusal>& refused, std::vector<model::Diagnostic>& warnings)
    : rules_(rules), pattern_of_rule_(rules.size(), kNoRule) {
  std::vector<ClientPattern> patterns;
  patterns.reserve(rules.size());
  for (RuleId id = 0; id < rules.size(); ++id) {
    const std::optional<ClientPattern::Form> form = client_form_of(rules[id].kind);
    if (!form) continue;
    try {
      const ClientPattern& pattern =
          patterns.emplace_back(rules[id].pattern, *form, rules[id].ircd.value_or(ircd));
      if (!pattern.caution().empty()) {
        warnings.push_back(about(rules[id], std::string(pattern.caution())));
      }
      pattern_of_rule_[id] = static_cast<matcher::ClientSet::Index>(rule_of_pattern_.size());
      rule_of_pattern_.push_back(id);
    } catch (const matcher::PatternError& error) {
      refused.push_back({id, about(rules[id], error)});
    }
  }
  if (!patterns.empty()) set_.emplace(std::move(patterns));
}

const ClientPattern& SenderRules::pattern_of(RuleId rule) const {
  return (*set_)[pattern_of_rule_[rule]];
}

void SenderRules::judge(const matcher::Client& client,
                        std::unique_ptr<model::Judgement>& judgement) const {
  if (!set_) return;
  thread_local matcher::ClientSet::Found found;
  set_->find_sparse(client, found);
  if (found.matches.empty() && found.undecided.empty()) return;

  judgement = std::make_unique<model::Judgement>();
  for (const auto index : found.matches) judgement->matches.push_back(rule_of_pattern_[index]);
  for (const auto& [index, missing] : found.undecided) {
    judgement->undecided.push_back({rule_of_pattern_[index], missing});
  }
  weigh_lists(*judgement);
  weigh_server_bans(*judgement);
}

void SenderRules::weigh_lists(model::Judgement& judgement) const {
  constexpr auto kNick = static_cast<std::size_t>(Occasion::kNick);
  for (const RuleId id : judgement.matches) {
    const RuleKind kind = rules_[id].kind;
    const ClientPattern& pattern = pattern_of(id);
    if (kind == RuleKind::kInvex && pattern.covers(Act::kJoin)) judgement.is_invited = true;
    if (kind == RuleKind::kExcept) {
      judgement.flood_exemptions |= model::flood_bits(pattern.flood_types());
    }
    for (std::size_t occasion = 0; occasion < model::kOccasions; ++occasion) {
      if (!covers(pattern, static_cast<Occasion>(occasion))) continue;
      if (kind == RuleKind::kExcept) judgement.is_excepted[occasion] = true;
      if (kind != RuleKind::kBan) continue;
      // Of two bans on a nick change, the one that holds for voiced users too decides.
      const bool is_stricter =
          occasion == kNick && judgement.nick_ban_spares_voice && !pattern.spares_voice();
      if (judgement.ban[occasion] != kNoRule && !is_stricter) continue;
      judgement.ban[occasion] = id;
      if (occasion == kNick) judgement.nick_ban_spares_voice = pattern.spares_voice();
    }
  }
  for (std::size_t occasion = 0; occasion < model::kOccasions; ++occasion) {
    if (judgement.is_excepted[occasion]) judgement.ban[occasion] = kNoRule;
  }
}

void SenderRules::weigh_server_bans(model::Judgement& judgement) const {
  for (const RuleId id : judgement.matches) {
    const RuleKind kind = rules_[id].kind;
    if (!is_server_ban(kind) || is_lifted(rules_, judgement.matches, kind)) continue;
    RuleId& decider = kind == RuleKind::kBanNick ? judgement.nick_refused_by : judgement.barred_by;
    if (decider == kNoRule) decider = id;
    judgement.is_server_banned = true;
  }
}

matcher::Fact SenderRules::blanket_need(RuleId rule) const {
  const auto index = pattern_of_rule_[rule];
  return index == kNoRule ? matcher::Fact::kNone : set_->sparse_need(index);
}

bool SenderRules::applies(RuleId rule, Occasion occasion) const {
  if (rules_[rule].kind != RuleKind::kBan && rules_[rule].kind != RuleKind::kExcept) return true;
  const ClientPattern& pattern = pattern_of(rule);
  // An entry that stops no act, such as `~flood`, is still reported for whom it names.
  const bool is_idle =
      !pattern.covers(Act::kJoin) && !pattern.covers(Act::kSpeak) && !pattern.covers(Act::kNick);
  return is_idle || covers(pattern, occasion);
}

}  // namespace highwater::rules
