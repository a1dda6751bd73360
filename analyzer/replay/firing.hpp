#pragma once

#include <cstdint>
#include <string>

#include "analyzer/model/flood_type.hpp"
#include "analyzer/replay/step.hpp"

namespace highwater::replay {

/// A limit that was passed, and what the server would have done.
struct Firing {
  std::uint32_t channel = 0;  ///< Its position in the list of channels that goes with it.
  model::FloodType type = model::FloodType::kJoin;
  bool is_certain = true;
  std::string action;  ///< A mode such as `+i`, or `kick`, `ban`, `drop` or `deny`.
  std::string mask;    ///< For a ban. Empty if the log does not show the host.
  std::string nick;    ///< Who sent the line.

  model::Millis time = model::kNoTime;
  Place place;
  /// With vague times it fired by `place`, and perhaps as early as this.
  Place earliest;
  Seconds earliest_second = 0;  ///< On the replay's clock.

  model::Millis lifted = model::kNoTime;  ///< When its timer, or the assumed operator, undid it.
  bool is_lifted_by_operator = false;
  bool stays = false;          ///< It set a lock that nothing ever lifts.
  std::uint64_t blocked = 0;   ///< The lines that it kept out.
  std::uint64_t unlisted = 0;  ///< Later firings like it that are past the journal's cap.
  std::uint64_t sequence = 0;
};

/// The highest value that a counter reached on the traffic as logged.
struct Peak {
  int count = 0;     ///< With vague times, the most that it can have been.
  int at_least = 0;  ///< Equal to `count` with exact times.
  model::Millis time = model::kNoTime;
  Place place;
  const model::Sender* sender = nullptr;
};

}  // namespace highwater::replay
