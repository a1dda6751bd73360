#include "analyzer/rules/cost/stopwatch.hpp"

#include <algorithm>
#include <chrono>
#include <ctime>

namespace highwater::rules::cost {
namespace {

/// A try of this many seconds may have been interrupted,
constexpr double kSuspect = 50e-6;
/// and one of this many is likely to be, each time.
constexpr double kLong = 1e-3;
/// Reading the clock is a good part of a try this short.
constexpr double kBrief = 1e-6;

double time_by(const std::function<double()>& clock, const auto& work) {
  const double start = clock();
  work();
  return clock() - start;
}

// Noise only ever adds time, so the least of several readings is the truest.
double time_again(double seconds, const auto& work, const Timing& timing) {
  if (seconds >= kLong) seconds = std::min(seconds, time_by(timing.thread_clock, work));
  for (int turn = 0; turn < 2 && seconds < kLong; ++turn) {
    seconds = std::min(seconds, time_by(timing.wall_clock, work));
  }
  return seconds;
}

bool has_had_enough(const Cost& cost, const Timing& timing) {
  const bool is_slow = cost.was_cut_off || cost.worst >= kWarningSeconds;
  return cost.seconds >= kMostSecondsOnSample && (is_slow || !timing.lines);
}

Cost time_each(std::span<const Specimen> specimens, std::size_t first_index, const Try& try_rule,
               const Timing& timing) {
  Cost cost;
  double start = timing.wall_clock();
  for (const Specimen& specimen : specimens) {
    const auto work = [&, index = first_index + cost.timed] { return try_rule(specimen, index); };
    cost.was_cut_off |= work();
    const double end = timing.wall_clock();
    double seconds = end - start;
    start = end;
    if (seconds > std::min(cost.worst, kSuspect)) {
      seconds = time_again(seconds, work, timing);
      start = timing.wall_clock();
    }
    cost.seconds += seconds;
    cost.take_worst({.worst = seconds, .worst_at = specimen.position});
    ++cost.timed;
    if (has_had_enough(cost, timing)) break;
  }
  return cost;
}

}  // namespace

double wall_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

Cost time_on(const Sample& sample, const Try& try_rule, const Timing& timing) {
  if (sample.offered() == 0) return {};
  const std::span<const Specimen> fair = sample.fair();
  Cost cost = time_each(fair, 0, try_rule, timing);
  const auto timed = static_cast<double>(cost.timed);
  if (cost.seconds < kBrief * timed) {
    const auto try_all = [&] {
      for (std::size_t i = 0; i < cost.timed; ++i) try_rule(fair[i], i);
    };
    cost.seconds = std::clamp(time_by(timing.wall_clock, try_all), cost.worst, cost.seconds);
  }
  cost.tries = sample.offered();
  cost.is_scaled = cost.timed < cost.tries;
  if (cost.is_scaled) {
    cost.seconds *= static_cast<double>(cost.tries) / timed;
    cost.take_worst(time_each(sample.longest(), fair.size(), try_rule, timing));
  }
  return cost;
}

}  // namespace highwater::rules::cost
