#pragma once

#include <cstddef>
#include <vector>

#include "analyzer/report/emitter.hpp"
#include "analyzer/report/text_page.hpp"
#include "analyzer/rules/lint/finding.hpp"

namespace highwater::report {

struct LintReport {
  std::size_t rules = 0;
  std::vector<rules::lint::Finding> findings;  ///< In the order of their faults.
  std::size_t undecided_rules = 0;             ///< With no hit, but not known to have none.
};

void print(const LintReport& report, TextPage& page);
void emit(const LintReport& report, Emitter& out);

}  // namespace highwater::report
