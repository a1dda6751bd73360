#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/model/sender.hpp"
#include "analyzer/rules/refusal.hpp"
#include "matcher/client_set.hpp"

namespace highwater::rules {

/// The form of a kind's patterns, if they test a user.
std::optional<matcher::ClientPattern::Form> client_form_of(RuleKind kind);

/// Whether an `except-ban` among `matches` lifts server bans of this kind.
bool is_lifted(std::span<const Rule> rules, std::span<const model::RuleId> matches, RuleKind kind);

/// The rules that test who sent a line: channel lists, server bans and clients' lists.
class SenderRules {
 public:
  /// Entries that the server would refuse are left out and put in `refused`.
  /// `rules` must outlive this.
  SenderRules(std::span<const Rule> rules, matcher::Ircd ircd, std::vector<Refusal>& refused,
              std::vector<model::Diagnostic>& warnings);

  /// Creates `judgement` if any of these rules has something to say.
  void judge(const matcher::Client& client, std::unique_ptr<model::Judgement>& judgement) const;

  /// The rule is undecided, though no judgement lists it, for everyone who lacks this fact.
  matcher::Fact blanket_need(model::RuleId rule) const;

  /// Whether a line of this kind is a hit when its sender matches.
  bool applies(model::RuleId rule, model::Occasion occasion) const;

 private:
  void weigh_lists(model::Judgement& judgement) const;
  void weigh_server_bans(model::Judgement& judgement) const;
  const matcher::ClientPattern& pattern_of(model::RuleId rule) const;

  std::span<const Rule> rules_;
  std::vector<model::RuleId> rule_of_pattern_;
  std::vector<matcher::ClientSet::Index> pattern_of_rule_;
  std::optional<matcher::ClientSet> set_;
};

}  // namespace highwater::rules
