#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "analyzer/model/sender.hpp"
#include "analyzer/rules/lint/finding.hpp"
#include "analyzer/rules/rule_hits.hpp"

namespace highwater::rules {
class RuleSet;
}

// What a scan of logs shows of the rules.
namespace highwater::rules::lint {

/// What the logs gave the rules to be tried on.
struct Evidence {
  bool has_senders = false;
  bool has_messages = false;
};

/// Returns how many more rules have no hit, but are undecided on some lines or were tried on none.
std::size_t find_idle_rules(const RuleSet& rules, std::span<const RuleHits> hits, Evidence evidence,
                            std::vector<Finding>& findings);

/// Finds the bans and filters that would act on one of `regulars`.
void find_hit_regulars(const RuleSet& rules, std::span<const RuleHits> hits,
                       std::span<const model::Sender* const> regulars,
                       std::vector<Finding>& findings);

}  // namespace highwater::rules::lint
