#pragma once

#include <cstdint>

#include "analyzer/replay/step.hpp"

namespace highwater::replay {

class Surface;
struct User;

/// What one event does to the counters of a `Surface`. It outlives the event's block.
struct Tick {
  /// What it adds to the counters of its sender.
  enum class Act : std::uint8_t { kNone, kLine, kJoin };

  Surface* surface;
  Moment moment;
  Place place;
  std::uint8_t counted = 0;  ///< Channel-wide types, one bit each.
  std::uint8_t zeroed = 0;   ///< Likewise.
  bool is_doubtful = false;
  Act act = Act::kNone;
  bool is_first = false;       ///< The first line of a membership, or join of a connection.
  const User* user = nullptr;  ///< Tells users apart. Only the replay may follow it.
  std::uint64_t text_hash = 0;
};

}  // namespace highwater::replay
