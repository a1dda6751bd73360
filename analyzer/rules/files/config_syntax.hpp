#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rules/files/source.hpp"
#include "matcher/ircd.hpp"

namespace highwater::rules::files {

/// `name [value] [{ entries }];`, or a line such as `@if $A == "b"` with the rest as its value.
struct ConfigEntry {
  std::string name;
  std::string value;
  Place place;
  Place value_place;  ///< The same as `place` if there is no value.
  bool is_directive = false;
  std::vector<ConfigEntry> entries;

  /// The last entry of that name, or null.
  const ConfigEntry* find(std::string_view entry_name) const;
};

struct ParsedConfig {
  std::vector<ConfigEntry> entries;
  std::optional<matcher::Ircd> owner;  ///< Set if only one server would load this file.
  Place owner_place;                   ///< What shows that.
};

/// Parses one file of either server; `preferred` decides where they read the same text differently.
/// Throws `model::Error` for a syntax error.
ParsedConfig parse_config(const Source& source, matcher::Ircd preferred);

}  // namespace highwater::rules::files
