#pragma once

#include "analyzer/pipeline/news_options.hpp"
#include "analyzer/report/emitter.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::report {

/// One object of `highwater events`. It has the keys of an IRC event too, for scripts that take
/// both.
void emit(const pipeline::NewsRow& row, const rules::RuleSet& rules, Emitter& out);

/// The same as one line for a terminal.
std::string line_of(const pipeline::NewsRow& row, const rules::RuleSet& rules,
                    const input::Encoding& encoding);

}  // namespace highwater::report
