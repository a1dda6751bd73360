#pragma once

#include <cstdint>
#include <vector>

#include "analyzer/rules/lint/finding.hpp"
#include "analyzer/rules/rule_file.hpp"

namespace highwater::rules::lint {

/// What the rules alone show. `now` is in seconds since 1970. `files` must outlive the findings.
std::vector<Finding> find_faults(const RuleFile& files, matcher::Ircd ircd, std::int64_t now);

/// The rules that `findings` do not call refused.
std::vector<Rule> accepted_rules(const RuleFile& files, const std::vector<Finding>& findings);

/// Orders by fault, file and line.
void sort_findings(std::vector<Finding>& findings);

}  // namespace highwater::rules::lint
