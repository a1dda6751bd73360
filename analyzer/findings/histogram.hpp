#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "analyzer/model/time.hpp"

namespace highwater::findings {

/// Events over time, in bins of one length. The bins double, so that their number stays small.
/// The result does not depend on the order of adding.
struct Histogram {
  static constexpr std::size_t kMostBins = 240;

  model::Millis start = model::kNoTime;  ///< A multiple of `step`.
  model::Millis step = model::kSecond;
  std::vector<std::uint64_t> counts;

  void add(model::Millis time, std::uint64_t events = 1) {
    // Nearly every event falls in the last bin.
    const model::Millis end = start + step * static_cast<model::Millis>(counts.size());
    if (!counts.empty() && time < end && time >= end - step) {
      counts.back() += events;
    } else if (time != model::kNoTime) {
      add_elsewhere(time, events);
    }
  }

  void add(const Histogram& other);

 private:
  void add_elsewhere(model::Millis time, std::uint64_t events);
  void double_step();
};

}  // namespace highwater::findings
