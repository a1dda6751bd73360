#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/model/flood_type.hpp"
#include "matcher/ircd.hpp"

namespace highwater::replay {

using model::FloodType;

/// One item of `+f`.
struct Limit {
  int count = 0;
  int seconds = 0;
  char action = '\0';  ///< A mode letter; for `t` and `r`, `b`, `d`, or NUL for a kick.
  int minutes = 0;     ///< 0 for no timer.
};

/// The limits of a `+f` or `+F`.
struct FloodSetting {
  std::array<std::optional<Limit>, model::kFloodTypes> limits;

  const std::optional<Limit>& operator[](FloodType type) const { return limits[index_of(type)]; }

  /// The parameter as the server would show it. The limits must share one window.
  std::string canonical() const;

  /// These limits, and those of `profile` for the types that have none.
  FloodSetting over(const FloodSetting& profile) const;
};

/// `+j` in 3.2, and the `join-flood` setting in 6.
struct Throttle {
  int joins = 0;
  int seconds = 0;

  std::string canonical() const;
};

// Each throws `model::Error` for a parameter that the server would refuse.

/// `skipped` gets the items that the server would drop without a word.
FloodSetting parse_flood(std::string_view text, matcher::Ircd ircd, std::string* skipped = nullptr);
FloodSetting parse_profile(std::string_view name);
/// The channel mode `+j`, which 6 lacks.
Throttle parse_join_mode(std::string_view text, matcher::Ircd ircd);
/// `+j` for 3.2, and the server setting for 6.
Throttle parse_throttle(std::string_view text, matcher::Ircd ircd);

}  // namespace highwater::replay
