#pragma once

#include <string>
#include <vector>

#include "analyzer/pipeline/capacity.hpp"
#include "analyzer/report/scan_report.hpp"

namespace highwater::report {

struct CapacityReport {
  ScanReport scan;
  const pipeline::Capacity& capacity;
};

/// The rules of one kind from one file. A long list of cheap rules can outweigh any single rule.
struct ListCost {
  std::string_view file;
  rules::RuleKind kind;
  std::uint64_t rules = 0;
  rules::cost::Cost every_line;
};

void emit(const CapacityReport& report, Emitter& out);
void print(const CapacityReport& report, TextPage& page);

/// The answer first, then its reasons.
std::vector<std::string> summarise(const CapacityReport& report);
/// How the figures were come by, and where they fall short.
std::vector<std::string> notes_on(const CapacityReport& report);

/// Whether the answer is no.
bool is_alarming(rules::cost::Verdict verdict);
/// Those with the gravest mark first, and then the costliest.
std::vector<const rules::cost::RuleCost*> ranked(const pipeline::Capacity& capacity);
/// The costliest first.
std::vector<ListCost> costs_by_list(const CapacityReport& report);

/// `warning`, `cut-off`; empty for none.
std::string_view name_of(rules::cost::Mark mark);

}  // namespace highwater::report
