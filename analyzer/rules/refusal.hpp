#pragma once

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/model/judgement.hpp"
#include "analyzer/rules/rule.hpp"
#include "matcher/outcome.hpp"

namespace highwater::rules {

/// A rule that the server would not take.
struct Refusal {
  model::RuleId rule;
  model::Diagnostic why;
};

/// A message about a rule, which shows its pattern.
inline model::Diagnostic about(const Rule& rule, std::string cause, std::string help = {}) {
  return {.file = *rule.file,
          .line = rule.line,
          .cause = std::move(cause),
          .excerpt = rule.pattern,
          .help = std::move(help)};
}

inline model::Diagnostic about(const Rule& rule, const matcher::PatternError& error) {
  model::Diagnostic diagnostic = about(rule, error.what(), error.help());
  diagnostic.column = error.offset() + 1;
  return diagnostic;
}

}  // namespace highwater::rules
