#include "analyzer/rules/cost/headroom.hpp"

namespace highwater::rules::cost {
namespace {

Verdict verdict_on(const Headroom& room) {
  // First, as one slow line in a sample makes the scaled totals a poor guide.
  if (room.slow_rules != 0) return Verdict::kStalls;
  if (!room.at_peak) return Verdict::kUnknown;
  if (*room.at_best < 1) return Verdict::kOverloaded;
  if (*room.at_peak < 1) return Verdict::kDepends;
  return *room.at_peak < kEasyHeadroom ? Verdict::kTight : Verdict::kCarries;
}

}  // namespace

Headroom headroom_of(std::span<const RuleCost> costs, std::uint64_t lines,
                     const std::optional<Rate>& rate) {
  Headroom room;
  for (const RuleCost& cost : costs) {
    room.seconds += cost.every_line.seconds;
    room.slow_rules += cost.mark() != Mark::kNone ? 1 : 0;
  }
  if (room.seconds > 0) {
    const double speed = static_cast<double>(lines) / room.seconds;
    room.lines_per_second = speed;
    if (rate) {
      room.at_peak = speed / static_cast<double>(rate->peak);
      room.at_best = speed / static_cast<double>(rate->peak_at_least);
      room.at_mean = speed / rate->mean();
    }
  }
  room.verdict = verdict_on(room);
  return room;
}

}  // namespace highwater::rules::cost
