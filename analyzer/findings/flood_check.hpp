#pragma once

#include <span>
#include <utility>
#include <vector>

#include "analyzer/findings/advice.hpp"
#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/flood_span.hpp"
#include "analyzer/replay/verdict.hpp"

namespace highwater::findings {

/// Counts, in a replay of one channel, the lines of each flood that got through or were blocked.
class FloodLines {
 public:
  explicit FloodLines(std::span<const replay::FloodSpan> floods)
      : floods_(floods), outcomes_(floods.size()) {}

  void count(const replay::Step& step, const replay::Verdict& verdict);

  std::vector<FloodOutcome> take() && { return std::move(outcomes_); }

 private:
  replay::OngoingFloods floods_;
  std::vector<FloodOutcome> outcomes_;
};

/// Gives each of `advice.floods` its verdict, and counts the firings that belong to none.
void judge_firings(std::span<const replay::FloodSpan> floods,
                   std::span<const replay::Firing* const> fired, Advice& advice);

}  // namespace highwater::findings
