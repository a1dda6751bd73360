#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "analyzer/model/judgement.hpp"

namespace highwater::rules::cost {

/// UnrealIRCd warns of a spamfilter that takes this long on one text,
constexpr double kWarningSeconds = 0.250;
/// and removes one that takes this long.
constexpr double kRemovalSeconds = 0.500;

/// A line of a log. The name lives as long as the scan's result.
struct Position {
  const std::string* file = nullptr;
  std::uint64_t line = 0;
};

/// The time that one rule takes on some lines.
struct Cost {
  std::uint64_t tries = 0;  ///< Counted over the whole log.
  std::uint64_t timed = 0;  ///< The tries that `seconds` rests on.
  double seconds = 0;       ///< For all the tries.
  double worst = 0;         ///< The longest try that was timed.
  Position worst_at;
  bool is_scaled = false;    ///< Not every try was timed.
  bool was_cut_off = false;  ///< A try ran out of its budget, so the times are too low.

  /// Adds the cost of other lines.
  void add(const Cost& other) {
    tries += other.tries;
    timed += other.timed;
    seconds += other.seconds;
    is_scaled |= other.is_scaled;
    take_worst(other);
  }

  /// Takes in the cost of some of the same lines, which a fair sample may have missed.
  void cover(const Cost& part) {
    if (is_scaled) seconds = std::max(seconds, part.seconds);
    take_worst(part);
  }

  void take_worst(const Cost& other) {
    was_cut_off |= other.was_cut_off;
    if (other.worst <= worst) return;
    worst = other.worst;
    worst_at = other.worst_at;
    seconds = std::max(seconds, worst);
  }
};

/// Why one line could hold a server up, the gravest last.
enum class Mark : std::uint8_t {
  kNone,
  kCutOff,    ///< A search ran out of its budget, so its full time is unknown.
  kTooLarge,  ///< The pattern is not safe to run at all.
  kWarning,
  kRemoval,
};

struct RuleCost {
  model::RuleId rule = model::kNoRule;
  std::uint64_t matches = 0;
  Cost prefiltered;  ///< Its tries are the candidates.
  Cost every_line;   ///< On each line that a server would try it on.
  bool is_too_large = false;
  bool lacks_facts = false;  ///< The log lacks what it tests, so a server has more to do.

  Mark mark() const {
    if (every_line.worst >= kRemovalSeconds) return Mark::kRemoval;
    if (every_line.worst >= kWarningSeconds) return Mark::kWarning;
    if (is_too_large) return Mark::kTooLarge;
    return every_line.was_cut_off || prefiltered.was_cut_off ? Mark::kCutOff : Mark::kNone;
  }
};

}  // namespace highwater::rules::cost
