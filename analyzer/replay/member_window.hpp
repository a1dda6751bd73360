#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "analyzer/replay/counter.hpp"

namespace highwater::replay {

/// One member's counters for `t` and `r`, which share a window.
class MemberWindow {
 public:
  struct Readings {
    Counter::Reading lines;
    Counter::Reading repeats;
  };

  struct Repeat {
    int limit;
    std::uint64_t text_hash;
  };

  /// `repeat` is given if repeats are counted.
  Readings count(Span when, Counter::Window window, const std::optional<Repeat>& repeat,
                 bool is_doubtful = false) {
    const Counter::Reading lines = lines_.count(when, window, is_doubtful);
    if (!repeat) return {lines, {}};
    return {lines, count_repeat(when, window.seconds, *repeat, lines.most == 1, is_doubtful)};
  }

  /// Sets both counts to 0.
  void reset();

 private:
  struct Repeats {
    std::array<std::uint64_t, 2> texts{};
    int count = 0;
    // With vague times: every repeat bounds it from above, and an unbroken run from below.
    Counter any;
    Counter unbroken;
  };

  [[gnu::noinline]] Counter::Reading count_repeat(Span when, int seconds, Repeat repeat,
                                                  bool is_new_window, bool is_doubtful);

  Counter lines_;
  std::unique_ptr<Repeats> repeats_;
};

}  // namespace highwater::replay
