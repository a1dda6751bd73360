#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rules/rule.hpp"
#include "matcher/ircd.hpp"

// The words that UnrealIRCd uses both in its configuration and in its replies.
namespace highwater::rules::files {

/// Gives a filter the action `name`, unless it has a stronger one. A filter starts at `kReport`.
/// Returns false for a name that this server does not know.
bool add_action(std::string_view name, matcher::Ircd ircd, RuleDetails& filter);

/// `c` for `channel`.
std::optional<char> target_letter(std::string_view name, matcher::Ircd ircd);

bool are_target_letters(std::string_view letters);

/// What an `except ban` without a `type` lifts.
std::vector<RuleKind> default_lifts(matcher::Ircd ircd);

/// The seconds in `90` or `2h30m`.
std::optional<std::int64_t> to_seconds(std::string_view duration);

/// The server-ban mask that says what a named test of version 6 says: `~account:eve` for
/// `account` and `eve`.
std::optional<std::string> to_mask(std::string_view name, std::string_view value);

}  // namespace highwater::rules::files
