#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "analyzer/model/time.hpp"
#include "analyzer/rules/cost/rule_cost.hpp"

namespace highwater::rules::cost {

/// A server has more to do than to try rules, so less headroom than this is tight.
constexpr double kEasyHeadroom = 2;

/// How fast the lines of the logs came, all streams together.
struct Rate {
  std::uint64_t lines = 0;  ///< Those whose time is known.
  model::Seconds seconds = 0;
  /// The busiest second held at most `peak` lines. Both are the same if the seconds are known.
  std::uint64_t peak = 0;
  std::uint64_t peak_at_least = 0;
  model::Millis peak_time = model::kNoTime;

  double mean() const { return static_cast<double>(lines) / static_cast<double>(seconds); }
};

enum class Verdict : std::uint8_t {
  kCarries,
  kTight,
  kDepends,     ///< On how the seconds fell.
  kOverloaded,  ///< Even at the least that the peak can have been.
  kStalls,      ///< A slow rule can hold it up, whatever the rate.
  kUnknown,     ///< No rule was timed, or no line has a time.
};

/// What one core can do that tries every rule on every line.
struct Headroom {
  Verdict verdict = Verdict::kUnknown;
  double seconds = 0;  ///< What the rules take on the whole log.
  std::uint64_t slow_rules = 0;
  std::optional<double> lines_per_second;
  /// That speed over the log's `peak`, its `peak_at_least` and its mean.
  std::optional<double> at_peak, at_best, at_mean;
};

/// `lines` counts all that the costs were measured on, with a time or without.
Headroom headroom_of(std::span<const RuleCost> costs, std::uint64_t lines,
                     const std::optional<Rate>& rate);

}  // namespace highwater::rules::cost
