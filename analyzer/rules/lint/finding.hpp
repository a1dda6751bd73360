#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/rules/rule.hpp"

namespace highwater::rules::lint {

/// The most pressing first.
enum class Fault : std::uint8_t {
  kRefused,
  kMatchesEverything,
  kHitsRegulars,
  kNeverMatches,
  kSlow,
  kExcepted,
  kExpired,
  kDuplicate,
  kShadowed,
  kNoHits,
};

constexpr std::string_view name_of(Fault fault) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"refused", "matches-everything", "hits-regulars", "never-matches", "slow", "excepted",
       "expired", "duplicate", "shadowed", "no-hits"});
  return kNames.at(static_cast<std::size_t>(fault));
}

/// It points into the rules that were checked.
struct Finding {
  Fault fault;
  const Rule* rule = nullptr;  ///< Null for an entry that never became a rule.
  std::string why;
  const Rule* by = nullptr;                  ///< The rule that repeats, shadows or undoes it.
  const model::Diagnostic* entry = nullptr;  ///< Stands in for a null `rule`.

  const std::string& file() const { return rule != nullptr ? *rule->file : entry->file; }
  std::uint64_t line() const { return rule != nullptr ? rule->line : entry->line; }
  const std::string& pattern() const { return rule != nullptr ? rule->pattern : entry->excerpt; }
};

}  // namespace highwater::rules::lint
