#pragma once

#include <string_view>

#include "analyzer/rules/rule_file.hpp"

namespace highwater::fuzz {

/// Reads `text` as a rule file in a new folder, outside which an include finds nothing.
/// What follows a form feed is a second file there, `more/rules.conf`. Throws `model::Error`.
rules::RuleFile read_confined(std::string_view text, rules::RuleFlag flag, matcher::Ircd ircd);

}  // namespace highwater::fuzz
