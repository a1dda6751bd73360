#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/cli/command.hpp"
#include "analyzer/rules/rule_file.hpp"
#include "analyzer/rules/rule_set.hpp"

// The flags that name rule files, for every command that takes them.
namespace highwater::cli {

FlagGroup rule_flags();
Flag ircd_flag();

matcher::Ircd ircd_of(const Arguments& arguments);

bool names_rules(const Arguments& arguments);

/// The rules and refused entries of every file named, in the order of the flags.
/// Warnings go to standard error.
rules::RuleFile read_rules(const Arguments& arguments);
/// The rules, compiled.
std::unique_ptr<const rules::RuleSet> load_rules(const Arguments& arguments);

/// From the file of keys that `flag` names, and `--prefix`. Empty without that flag.
std::optional<matcher::Cloaker> load_cloaker(const Arguments& arguments, std::string_view flag);

/// The operands and the rule files, which no output may replace.
std::vector<std::string> input_paths(const Arguments& arguments);

}  // namespace highwater::cli
