#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "analyzer/rules/cost/sample.hpp"

namespace highwater::rules::cost {

/// A rule that has used this much on one sample is tried on no more of it.
constexpr double kMostSecondsOnSample = 0.5;

double wall_seconds();
/// Stands still while the thread does not run, but is too slow to read around a short try.
double thread_seconds();

/// How rules are timed.
struct Timing {
  /// The size of each sample. If it is set, only a slow rule is held to `kMostSecondsOnSample`.
  std::optional<std::size_t> lines;
  std::function<double()> wall_clock = wall_seconds;
  std::function<double()> thread_clock = thread_seconds;
};

/// Tries a rule on a specimen, and says whether it was cut off. The index counts through
/// the sample's fair share, and on through its longest.
using Try = std::function<bool(const Specimen& specimen, std::size_t index)>;

/// Times the tries one by one, and scales the fair share's total to all that was offered.
/// The longest count only toward the worst time.
Cost time_on(const Sample& sample, const Try& try_rule, const Timing& timing);

}  // namespace highwater::rules::cost
