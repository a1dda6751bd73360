#pragma once

#include <absl/container/inlined_vector.h>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/flood_span.hpp"
#include "analyzer/replay/member_window.hpp"
#include "analyzer/replay/tick.hpp"

namespace highwater::replay {

/// A channel's high-water marks for many windows at once: over the whole log, outside its floods,
/// and within each flood.
class alignas(64) Surface {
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

  /// One member's counters, by window.
  using LineCounters = absl::InlinedVector<MemberWindow, 5>;
  using JoinCounters = std::array<Counter, kThrottleWindows.size()>;

  /// `windows` rise. `floods` must outlive this.
  Surface(std::span<const int> windows, std::span<const FloodSpan> floods, bool counts_repeats);

  int longest_window() const { return longest_window_; }

  /// The channel-wide types.
  void count(const Tick& tick);
  void speak(const Tick& tick, LineCounters& member);
  void join(const Tick& tick, JoinCounters& member);
  /// `types` has one bit for each.
  void zero(std::uint8_t types);

  /// Fetches what a join or a message touches.
  void prefetch(bool is_join) const;

  /// By type, and then by window.
  const std::vector<Cell>& cells() const { return cells_; }

 private:
  // What every event reads of a cell. Nearly none sets a new mark, and then the cell stays cold.
  struct Gauge {
    Counter counter;  // For the channel-wide types.
    int seconds;
    int quiet = 0;
    int at_least = 0;
  };

  void read(std::size_t cell, Counter::Reading reading, const Tick& tick, bool is_in_flood) {
    const Gauge& gauge = gauges_[cell];
    if (is_in_flood || reading.most > gauge.quiet || reading.least > gauge.at_least) {
      raise(cell, reading, tick);
    }
  }
  [[gnu::noinline]] void raise(std::size_t index, Counter::Reading reading, const Tick& tick);
  bool is_in_flood(const Tick& tick) { return !floods_.at(tick.moment.time).empty(); }
  std::size_t first_cell(FloodType type) const { return index_of(type) * windows_; }

  std::vector<Gauge> gauges_;
  std::uint16_t windows_;
  bool counts_repeats_;
  int longest_window_;
  OngoingFloods floods_;
  std::vector<Cell> cells_;
  std::array<Seconds, model::kFloodTypes + 1> last_flooded_;
};

}  // namespace highwater::replay
