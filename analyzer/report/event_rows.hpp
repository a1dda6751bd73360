#pragma once

#include "analyzer/pipeline/event_row.hpp"
#include "analyzer/report/anonymizer.hpp"
#include "analyzer/report/emitter.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::report {

/// One object of `highwater events`, which is itself a format that `scan` reads.
void emit(const pipeline::EventRow& row, const rules::RuleSet& rules, Emitter& out);

/// The same as one line for a terminal.
std::string line_of(const pipeline::EventRow& row, const rules::RuleSet& rules,
                    const input::Encoding& encoding, Anonymizer* anonymizer = nullptr);

}  // namespace highwater::report
