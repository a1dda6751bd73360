#pragma once

#include <cstdint>
#include <limits>
#include <memory>

#include "analyzer/model/time.hpp"

namespace highwater::replay {

using model::Seconds;

/// The seconds in which an event may have happened, both included.
/// From one event to the next, neither end goes back.
struct Span {
  Seconds earliest = 0;
  Seconds latest = 0;

  bool is_exact() const { return earliest == latest; }
  bool operator==(const Span&) const = default;
};

/// Whether something holds for none, some or all of the ways in which the seconds may have fallen.
/// Wide enough to leave no padding in a `Reading`, which g++ would return with a stall.
enum class Certainty : std::uint32_t { kNo, kPossible, kCertain };

/// The server's flood counter: a fixed window, opened by the first event after the last one ended.
/// With exact times it is just that. With vague ones it is bounded from both sides.
class Counter {
 public:
  static constexpr int kNoLimit = std::numeric_limits<int>::max();

  struct Window {
    int seconds;
    int limit = kNoLimit;
  };

  struct Reading {
    int most;        ///< The highest that the count can now be. 1 for a new window.
    int least;       ///< What the count has surely reached.
    Certainty over;  ///< Certain: by this event, the count has been over the limit.
  };

  /// Counts an event. One that `is_doubtful` may not have reached the counter at all.
  [[gnu::always_inline]] Reading count(Span when, Window window, bool is_doubtful = false) {
    if (bounds_ || is_doubtful || !when.is_exact()) return count_vague(when, window, is_doubtful);
    if (when.earliest - start_ >= window.seconds) {
      start_ = when.earliest;
      count_ = 0;
    }
    if (count_ < kMostCount) ++count_;
    const int count = static_cast<int>(count_);
    return {count, count, count > window.limit ? Certainty::kCertain : Certainty::kNo};
  }

  /// Whether counting one more event would go over the limit.
  Certainty would_exceed(Span when, Window window) const;

  /// Whether nothing counted so far can share a window with an event at `now`.
  bool has_expired(Seconds now, int seconds) const;

  /// Zeroes the count, as unsetting a mode does. The window stays.
  void reset();

  /// Gives up what is known of the window, so that only later events can make a firing certain.
  void loosen();

 private:
  struct Bounds;
  struct Deleter {
    void operator()(Bounds* bounds) const;
  };

  static constexpr Seconds kLongAgo = -(Seconds{1} << 39);
  static constexpr int kMostCount = (1 << 23) - 1;

  [[gnu::noinline]] Reading count_vague(Span when, Window window, bool is_doubtful);

  // Packed, since every member of every channel has several counters.
  Seconds start_ : 40 = kLongAgo;
  Seconds count_ : 24 = 0;
  std::unique_ptr<Bounds, Deleter> bounds_;
};

}  // namespace highwater::replay
