#pragma once

#include <optional>

#include "analyzer/replay/flood_setting.hpp"

namespace highwater::replay {

/// The flood protection to replay.
struct Policy {
  static constexpr int kDefaultSeconds = 15;

  matcher::Ircd ircd = matcher::Ircd::kUnreal32;
  FloodSetting flood;  ///< `+f` over `+F`.
  std::optional<Throttle> throttle;
  int unlock_minutes = 0;  ///< An operator lifts a mode that has no timer after this; 0 for never.
  int seconds = kDefaultSeconds;  ///< The window for the peaks of types that have no limit.

  int seconds_of(FloodType type) const { return flood[type] ? flood[type]->seconds : seconds; }
};

}  // namespace highwater::replay
