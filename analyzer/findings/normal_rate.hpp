#pragma once

#include <array>
#include <cstdint>

#include "analyzer/replay/counter.hpp"

namespace highwater::findings {

/// How many events of one kind a channel has in a usual minute. Floods are short, so they hardly
/// move it.
class NormalRate {
 public:
  void count(replay::Seconds now) {
    if (now - minute_start_ >= 60) end_minute(now);
    ++in_minute_;
  }

  /// The events of this minute and the one before: no fewer than those of the last 60 s.
  std::uint32_t of_late() const { return in_minute_ + in_minute_before_; }

  /// The median, over the `active_minutes` in which anything happened in the channel.
  double overall(std::uint64_t active_minutes) const;
  /// The average of the last few minutes, which follows a busy hour or a meeting.
  double lately() const { return lately_; }

 private:
  [[gnu::noinline]] void end_minute(replay::Seconds now);

  replay::Seconds minute_start_ = -(replay::Seconds{1} << 60);
  std::uint32_t in_minute_ = 0;
  std::uint32_t in_minute_before_ = 0;
  float lately_ = 0;
  std::array<std::uint32_t, 32> minutes_{};  // By their events, on a scale of two bins an octave.
};

}  // namespace highwater::findings
