#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/member_window.hpp"

namespace highwater::replay {

using model::FloodType;

/// A stretch of a channel's log that is known to be a flood.
struct FloodSpan {
  model::Period period;           ///< As logged, with the slack of vague stamps at its end.
  std::optional<FloodType> type;  ///< What it floods with. Empty for everything.

  /// One user's cycling says nothing of the rest of the traffic.
  bool covers(FloodType counted) const {
    return type != FloodType::kThrottle || counted == FloodType::kThrottle ||
           counted == FloodType::kJoin;
  }
};

/// A channel's high-water marks for many windows at once: over the whole log, outside its floods,
/// and within each flood.
class Surface {
 public:
  /// The windows for one user's joins. A throttle is of use only over longer times.
  static constexpr std::array kThrottleWindows{30, 60, 120, 300};

  struct Cell {
    FloodType type;
    int seconds;
    Peak whole;
    int quiet = 0;
    std::vector<int> floods;  ///< For each flood, what the count surely reached within it.
  };

  /// One member's counters. The owner drops `lines` when the membership ends.
  struct MemberCounters {
    std::vector<MemberWindow> lines;
    std::array<Counter, kThrottleWindows.size()> joins;
  };

  /// `floods` are sorted by their start, and must outlive this.
  Surface(std::span<const int> windows, std::span<const FloodSpan> floods, bool counts_repeats);

  [[gnu::noinline]] void count(FloodType type, const Step& step, bool is_doubtful);
  [[gnu::noinline]] void speak(const Step& step, MemberCounters& member);
  [[gnu::noinline]] void join(const Step& step, MemberCounters& member);
  /// `types` has one bit for each.
  void zero(std::uint8_t types);

  /// By type, and then by window.
  const std::vector<Cell>& cells() const { return cells_; }

 private:
  void locate(const Step& step);
  void raise(Cell& cell, Counter::Reading reading, const Step& step);

  std::size_t windows_;
  bool counts_repeats_;
  std::span<const FloodSpan> floods_;
  std::vector<Cell> cells_;
  std::vector<Counter> counters_;  // For the cells of the channel-wide types.
  model::Millis located_ = model::kNoTime;
  std::vector<std::size_t> current_;  // The floods that are going on at that time.
  std::array<Seconds, model::kFloodTypes + 1> last_flooded_;
};

}  // namespace highwater::replay
