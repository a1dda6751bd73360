#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/rules/lint/finding.hpp"
#include "analyzer/rules/lint/reach.hpp"

namespace highwater::rules::lint {

/// A rule that is in force, ready to be compared.
struct Studied {
  const Rule* rule;
  matcher::Ircd ircd;
  std::string stored;  ///< The same for two spellings that the server takes as one.
  Reach reach;
  int minutes = 0;  ///< The life of a `~time` entry.
  std::optional<std::int64_t> expires_at;
};

/// Finds the rules that another repeats, shadows or undoes. `rules` are oldest first.
/// Each is tried only against the few that an index names.
void compare(std::span<const Studied> rules, std::vector<Finding>& findings);

}  // namespace highwater::rules::lint
