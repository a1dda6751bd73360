#pragma once

#include <string>
#include <vector>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/rules/rule.hpp"
#include "matcher/ircd.hpp"

namespace highwater::rules {

/// The flag that named a rule file. It says what a plain line is, and which rules are wanted.
enum class RuleFlag : std::uint8_t { kBans, kExcepts, kInvex, kFilters, kRules };

struct RuleFile {
  /// In the order in which the server came to hold them, oldest first, includes in their place.
  std::vector<Rule> rules;
  std::vector<model::Diagnostic> warnings;
  /// The entries that no server would take. They are left out, and the warnings tell of them too.
  std::vector<model::Diagnostic> refused;
  std::vector<std::string> included;  ///< The other files that were read for it.
};

/// Reads a rule file of any known format, with the files that it includes.
/// Throws `model::Error` for a file that is missing, malformed or of no known format.
/// If `ircd` is only a default, the rules of a file that shows itself to be the other server's
/// are marked as such.
RuleFile read_rule_file(const std::string& path, RuleFlag flag, matcher::Ircd ircd,
                        bool is_default_ircd = false);

}  // namespace highwater::rules
