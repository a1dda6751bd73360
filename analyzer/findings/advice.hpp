#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/model/flood_type.hpp"
#include "analyzer/model/time.hpp"
#include "analyzer/replay/flood_setting.hpp"

namespace highwater::findings {

/// The high-water marks of one flood type and window. A limit below `count` fires somewhere in the
/// log, and one below `quiet_count` fires outside floods. With vague times both are upper bounds.
struct Mark {
  model::FloodType type = model::FloodType::kJoin;  ///< `kThrottle` is one user's joins.
  int seconds = 0;
  int count = 0;
  int at_least = 0;
  int quiet_count = 0;
  model::Millis time = model::kNoTime;
};

/// What the advised limits did to one flood in a full replay.
struct FloodOutcome {
  enum class Verdict : std::uint8_t { kMissed, kPossiblyCaught, kCaught };

  std::string kind;  ///< An incident's kind, or `marked` for one that the user gave.
  model::Period period;
  Verdict verdict = Verdict::kMissed;
  model::Millis fired = model::kNoTime;  ///< The first firing within it.
  std::uint64_t got_through = 0;
  std::uint64_t blocked = 0;
};

/// What some limits did to a channel's floods.
struct Score {
  std::uint64_t caught = 0;
  std::uint64_t possibly_caught = 0;
  std::uint64_t missed = 0;
  std::uint64_t false_fires = 0;

  void add(const Score& other) {
    caught += other.caught;
    possibly_caught += other.possibly_caught;
    missed += other.missed;
    false_fires += other.false_fires;
  }
};

/// The limits to set on one channel.
struct Advice {
  std::uint32_t channel = 0;  ///< Its position in the list of channels that goes with it.
  std::vector<Mark> marks;    ///< By type, and then by window.
  std::optional<replay::FloodSetting> flood;  ///< Empty if the log shows too little.
  std::optional<replay::Throttle> throttle;
  std::string profile;  ///< The nearest `+F`, for version 6.

  std::vector<FloodOutcome> floods;
  std::uint64_t false_fires = 0;
  std::vector<std::string> cautions;  ///< Where the log is too short or too coarse, and the like.
  std::optional<Score> given;         ///< Of the limits that the user gave, to compare.

  Score score() const {
    Score all{.false_fires = false_fires};
    for (const FloodOutcome& one : floods) {
      ++(one.verdict == FloodOutcome::Verdict::kCaught   ? all.caught
         : one.verdict == FloodOutcome::Verdict::kMissed ? all.missed
                                                         : all.possibly_caught);
    }
    return all;
  }
};

}  // namespace highwater::findings
