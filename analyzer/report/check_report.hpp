#pragma once

#include <string>

#include "analyzer/report/emitter.hpp"
#include "analyzer/rules/ask/check.hpp"

namespace highwater::report {

struct CheckReport {
  const rules::RuleSet& rules;
  const rules::Question& question;
  const rules::Explanation& explanation;
};

/// The verdict alone on the first line, and then a line for each reason.
std::string text_of(const CheckReport& report, bool shows_all);
void emit(const CheckReport& report, Emitter& out);

}  // namespace highwater::report
