// Which texts the rules on text are tried on. A scan and the timing of rules must agree on these.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/rules/text_rules.hpp"

namespace highwater::rules {

/// Whether the rule tests the texts of this spamfilter target.
inline bool aims_at(const Rule& rule, char target) {
  // A badword makes no difference between a message and a notice.
  if (rule.kind == RuleKind::kBadword && target == 'N') target = 'c';
  if (rule.kind == RuleKind::kBadword && target == 'n') target = 'p';
  return targets_of(rule).find(target) != std::string_view::npos;
}

/// The server that all the rules on text belong to, or else that of the run.
matcher::Ircd text_ircd_of(std::span<const Rule> rules, matcher::Ircd ircd);

/// The text of the target `d`. A quoted name keeps its opening quote and loses the closing one.
std::optional<std::string_view> offered_file(std::string_view ctcp);

/// The text of the target `u`, `nick!user@host:realname`, if the client shows all of it.
std::optional<std::string> user_string_of(const matcher::Client& client, matcher::Ircd ircd);

}  // namespace highwater::rules
