// What a rule set costs on some logs, and how fast their lines came.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analyzer/pipeline/scan.hpp"
#include "analyzer/rules/cost/headroom.hpp"
#include "analyzer/rules/cost/stopwatch.hpp"

namespace highwater::pipeline {

/// A whole scan, by the wall clock.
struct Throughput {
  int threads = 0;
  int runs = 0;  ///< The fastest of them counts.
  double seconds = 0;
  double lines_per_second = 0;
  double bytes_per_second = 0;
};

struct Capacity {
  Result result;                             ///< Of a scan with no flood limits.
  std::uint64_t lines = 0;                   ///< The selected IRC events.
  std::optional<rules::cost::Rate> rate;     ///< Empty if none of them has a time.
  std::vector<rules::cost::RuleCost> costs;  ///< Of the rules that the server takes, in order.
  bool takes_joins_for_connects = false;
  rules::cost::Headroom headroom;
  int cores = 0;
  std::vector<Throughput> throughput;  ///< For 1, 2, 4... threads, and for all at hand.
};

/// The first scan, which is the caller's so that it can show progress and warnings.
using FirstScan = std::function<Result(const Options&, const EventSink&)>;

/// Reads the logs several times, so `options` must have an inventory.
Capacity measure_capacity(const Options& options, const rules::RuleSet& rules,
                          const rules::cost::Timing& timing, const FirstScan& first_scan);

}  // namespace highwater::pipeline
