#include "analyzer/rules/ask/check.hpp"

#include <algorithm>
#include <map>

#include "analyzer/rules/rule_set.hpp"

namespace highwater::rules {
namespace {

using matcher::Act;
using matcher::Client;
using matcher::ClientPattern;
using matcher::Decision;
using matcher::Fact;
using matcher::Outcome;
using model::RuleId;
using Role = Citation::Role;

bool is_certain(const std::optional<Decision::Cited>& cited) {
  return cited && cited->match.outcome == Outcome::kMatch;
}

/// The rule set names the rules that match. Only those are asked what they matched.
class Checker {
 public:
  Checker(const RuleSet& rules, const Question& question) : rules_(rules), question_(question) {}

  Explanation explain() {
    Client client = question_.client;
    const std::string cloaked = rules_.cloak_of(client);
    client.cloaked = cloaked;
    judge(client, false);
    if (question_.attempt.new_nick) {
      Client renamed = client;
      renamed.nick = *question_.attempt.new_nick;
      judge(renamed, true);
    }
    cite_unknowns(client);
    judge_lists(client);
    if (question_.attempt.act == Act::kJoin && question_.channel) judge_channel(*question_.channel);

    for (auto& [id, citation] : cited_) explanation_.citations.push_back(std::move(citation));
    std::ranges::stable_sort(explanation_.citations, {}, &Citation::role);
    explanation_.is_banned =
        explanation_.lacks_invitation ||
        std::ranges::count(explanation_.citations, Role::kRefuses, &Citation::role) > 0;
    return std::move(explanation_);
  }

 private:
  ClientPattern pattern_of(RuleId id, ClientPattern::Form form) const {
    return {rules_[id].pattern, form, rules_.ircd_of(id)};
  }

  // Of what is said of a rule under the old nick and under the new, the weightier stays.
  void cite(const Citation& citation) {
    const auto [known, is_new] = cited_.try_emplace(citation.rule, citation);
    if (!is_new && citation.role < known->second.role) known->second = citation;
  }

  void cite_undecided(RuleId id, Fact missing) {
    const RuleKind kind = rules_[id].kind;
    if (kind == RuleKind::kInvex && !question_.is_invite_only) return;
    if (!rules_.applies(id, static_cast<model::Occasion>(question_.attempt.act)) &&
        kind != RuleKind::kSpamfilter) {
      return;
    }
    cite({.rule = id, .role = Role::kUndecided, .missing = missing});
  }

  void judge(const Client& client, bool is_new_nick) {
    const std::unique_ptr<model::Judgement> judgement = rules_.judge(client);
    if (!judgement) return;
    for (const RuleId id : judgement->matches) {
      const auto form = client_form_of(rules_[id].kind);
      cite({.rule = id,
            .role = server_role(id, *judgement),
            .via = form ? pattern_of(id, *form).match(client).via : "address and real name",
            .is_for_new_nick = is_new_nick});
    }
    for (const auto& [id, missing] : judgement->undecided) cite_undecided(id, missing);
  }

  Role server_role(RuleId id, const model::Judgement& judgement) const {
    const RuleKind kind = rules_[id].kind;
    if (id == judgement.barred_by) return Role::kRefuses;
    if (rules_.is_lifted(judgement, kind)) return Role::kLifted;
    if (is_server_ban(kind)) return Role::kRefuses;
    const std::vector<RuleKind>& lifts = rules_[id].detail().lifts;
    const bool lifts_one = std::ranges::any_of(judgement.matches, [&](RuleId other) {
      return std::ranges::count(lifts, rules_[other].kind) > 0;
    });
    return lifts_one ? Role::kLifts : Role::kMatches;
  }

  void cite_unknowns(const Client& client) {
    const bool lacks_channel = question_.attempt.act == Act::kJoin && !question_.channel;
    for (RuleId id = 0; id < rules_.size(); ++id) {
      const Fact need = rules_.blanket_need(id);
      const bool is_refused = std::ranges::binary_search(rules_.refused(), id, {}, &Refusal::rule);
      if (!is_refused && !matcher::knows(client, need)) cite_undecided(id, need);
      if (lacks_channel && rules_[id].kind == RuleKind::kDenyChannel) {
        cite({.rule = id, .role = Role::kUndecided});
      }
    }
  }

  void judge_lists(const Client& client) {
    matcher::ChannelLists lists{.invite_only = question_.is_invite_only};
    std::map<RuleKind, std::vector<RuleId>> ids;
    for (const auto& [id, citation] : cited_) {
      const RuleKind kind = rules_[id].kind;
      const auto form = client_form_of(kind);
      if (kind > RuleKind::kInvex || !form || citation.role == Role::kUndecided) continue;
      auto& others = kind == RuleKind::kExcept ? lists.excepts : lists.invex;
      (kind == RuleKind::kBan ? lists.bans : others).push_back(pattern_of(id, *form));
      ids[kind].push_back(id);
    }
    const Decision decision = lists.decide(client, question_.attempt);
    const auto give_role = [&](const std::optional<Decision::Cited>& entry, RuleKind kind,
                               Role role) {
      if (entry && is_certain(entry)) cited_.at(ids[kind][entry->index]).role = role;
    };
    give_role(decision.ban, RuleKind::kBan,
              is_certain(decision.except) ? Role::kLifted : Role::kRefuses);
    give_role(decision.except, RuleKind::kExcept, Role::kLifts);
    give_role(decision.invex, RuleKind::kInvex, Role::kInvites);
    explanation_.is_exempt_by_status = decision.reason == Decision::Reason::kStatus;
    explanation_.lacks_invitation = decision.reason == Decision::Reason::kInviteOnly;
  }

  void judge_channel(std::string_view name) {
    const RuleSet::ChannelJudgement judgement = rules_.judge_channel(name);
    const auto denies = [&](RuleId id) { return rules_[id].kind == RuleKind::kDenyChannel; };
    const Role of_deny = judgement.denied_by == model::kNoRule ? Role::kLifted : Role::kRefuses;
    const Role of_allow =
        std::ranges::any_of(judgement.matches, denies) ? Role::kLifts : Role::kMatches;
    for (const RuleId id : judgement.matches) {
      cite({id, denies(id) ? of_deny : of_allow, "channel " + std::string(name)});
    }
  }

  const RuleSet& rules_;
  const Question& question_;
  std::map<RuleId, Citation> cited_;
  Explanation explanation_;
};

}  // namespace

Explanation check(const RuleSet& rules, const Question& question) {
  return Checker(rules, question).explain();
}

bool refuses(const matcher::ChannelLists& lists, const Decision& decision, Act act) {
  if (decision.verdict != Decision::Verdict::kUndecided) {
    return decision.verdict == Decision::Verdict::kBanned;
  }
  return (is_certain(decision.ban) && !is_certain(decision.except)) ||
         (act == Act::kJoin && lists.invite_only && !is_certain(decision.invex));
}

std::string_view verdict_name(bool is_banned) { return is_banned ? "banned" : "allowed"; }

std::vector<std::string_view> act_names() { return {"join", "speak", "nick"}; }

std::optional<Act> act_named(std::string_view name) {
  const std::vector<std::string_view> names = act_names();
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return static_cast<Act>(found - names.begin());
}

bool is_host(std::string_view text) {
  return !text.empty() && std::ranges::none_of(text, [](char c) {
    return static_cast<unsigned char>(c) <= ' ' || c == '!' || c == '@' || c == '*' || c == '?';
  });
}

}  // namespace highwater::rules
