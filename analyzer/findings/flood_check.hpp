#pragma once

#include <span>
#include <vector>

#include "analyzer/findings/advice.hpp"
#include "analyzer/replay/surface.hpp"
#include "analyzer/replay/verdict.hpp"

namespace highwater::findings {

/// Counts, in a replay of one channel, the lines of each flood that got through or were blocked.
void count_flood_line(std::span<const replay::FloodSpan> floods, const replay::Step& step,
                      const replay::Verdict& verdict, std::vector<FloodOutcome>& outcomes);

/// Gives each of `advice.floods` its verdict, and counts the firings that belong to none.
void judge_firings(std::span<const replay::FloodSpan> floods,
                   std::span<const replay::Firing* const> fired, Advice& advice);

}  // namespace highwater::findings
