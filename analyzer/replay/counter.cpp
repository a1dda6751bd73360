// With vague times, a firing is certain when no choice of seconds avoids it. The choices that have
// avoided it so far differ only in which event opened the current window, and when. Those are the
// `openings`; when the last is ruled out, the limit has surely been passed. A firing is possible
// when more events than the limit may lie within one window.
#include "analyzer/replay/counter.hpp"

#include <absl/container/inlined_vector.h>

#include <algorithm>

namespace highwater::replay {
namespace {

// Nearly all lists here hold one or two items.
template <typename T>
using Few = absl::InlinedVector<T, 2>;

template <typename T>
void drop_if(Few<T>& items, const auto& is_over) {
  const auto end = std::remove_if(items.begin(), items.end(), is_over);
  while (items.end() != end) items.pop_back();
}

// As `to = from`, which g++ would do by way of the stack, and wait for it.
void set(Span& to, Span from) {
  to.earliest = from.earliest;
  to.latest = from.latest;
}

}  // namespace

struct Counter::Bounds {
  struct Opening {
    Span start;
    std::int64_t counted_before;
  };

  // Events with the same span.
  struct Run {
    Span when;
    int events;
    int sure_events;
  };

  // Both are oldest first. Starts rise along `openings`, and so counts fall.
  Few<Opening> openings;
  Few<Run> runs;
  std::int64_t counted = 0;
  Seconds last_vague = kLongAgo;

  Bounds(Seconds start, int count)
      : openings{{{start, start}, 0}}, runs{{{start, start}, count, 0}}, counted(count) {}

  // Drops the openings whose window cannot hold an event at `when`, or is full.
  void advance(Span when, Window window, bool is_doubtful) {
    const Seconds first_free = std::max(when.earliest, openings[0].start.earliest + window.seconds);
    if (!is_doubtful) {
      const Seconds oldest_start = when.earliest - window.seconds + 1;
      ++counted;
      drop_if(openings, [&](const Opening& opening) {
        return opening.start.latest < oldest_start ||
               counted - opening.counted_before > window.limit;
      });
      for (Opening& opening : openings) {
        opening.start.earliest = std::max(opening.start.earliest, oldest_start);
      }
    }
    if (first_free > when.latest) return;
    const Opening opening{{first_free, when.latest}, counted - 1};
    // The same start with a lower count is the better way out in every respect.
    if (!openings.empty() && !is_doubtful && openings.back().start == opening.start) {
      openings.pop_back();
    }
    if (is_doubtful) return widen(opening.start);
    Opening& added = openings.emplace_back();
    set(added.start, opening.start);
    added.counted_before = opening.counted_before;
  }

  // A doubtful event may have opened a window, or nothing. Both fit one opening with no count.
  void widen(Span start) {
    if (openings.back().counted_before != counted) return openings.push_back({start, counted});
    openings.back().start.latest = start.latest;
  }

  bool can_pass(Span when, Window window) const {
    const Opening& newest = openings.back();
    return openings[0].start.earliest + window.seconds <= when.latest ||
           counted + 1 - newest.counted_before <= window.limit;
  }

  // A vague start shifts each later window too, until the choices agree again or a lull ends all.
  bool is_settled(Seconds now, int seconds) const {
    const Span newest = openings.back().start;
    return now - last_vague >= seconds &&
           (now - newest.latest >= seconds || (openings.size() == 1 && newest.is_exact()));
  }

  void loosen() {
    const Seconds latest = runs.empty() ? last_vague : runs.back().when.latest;
    openings.assign(1, {{kLongAgo, latest}, counted});
  }

  int events_near(Span when, int seconds) const {
    int events = 0;
    for (const Run& run : runs) {
      if (when.earliest - run.when.latest < seconds) events += run.events;
    }
    return events;
  }

  void record(Span when, int seconds, bool is_doubtful) {
    drop_if(runs, [&](const Run& run) { return when.earliest - run.when.latest >= seconds; });
    if (runs.empty() || runs.back().when != when) set(runs.emplace_back().when, when);
    ++runs.back().events;
    if (!is_doubtful) ++runs.back().sure_events;
  }

  // The events of one span are shared among the windows that can touch it.
  int fullest_window(int seconds) const {
    const Run& run = runs.back();
    if (run.sure_events <= 1) return run.sure_events;
    const Seconds windows = 1 + (run.when.latest - run.when.earliest + seconds - 1) / seconds;
    return static_cast<int>((run.sure_events + windows - 1) / windows);
  }
};

void Counter::Deleter::operator()(Bounds* bounds) const { delete bounds; }

[[gnu::flatten]] Counter::Reading Counter::count_vague(Span when, Window window, bool is_doubtful) {
  const bool is_vague = is_doubtful || !when.is_exact();
  if (!bounds_) {
    bounds_.reset(new Bounds(start_, static_cast<int>(count_)));
  } else if (!is_vague && bounds_->is_settled(when.earliest, window.seconds)) {
    const Bounds::Opening& newest = bounds_->openings.back();
    start_ = newest.start.latest;
    count_ = std::min<std::int64_t>(bounds_->counted - newest.counted_before, kMostCount);
    bounds_.reset();
    return count(when, window);
  }

  Bounds& bounds = *bounds_;
  if (is_vague) bounds.last_vague = when.latest;
  bounds.record(when, window.seconds, is_doubtful);
  bounds.advance(when, window, is_doubtful);
  Reading reading{bounds.events_near(when, window.seconds), bounds.fullest_window(window.seconds),
                  Certainty::kNo};
  if (reading.most > window.limit) reading.over = Certainty::kPossible;
  if (bounds.openings.empty()) {
    reading.over = Certainty::kCertain;
    bounds.loosen();
  }
  return reading;
}

Certainty Counter::would_exceed(Span when, Window window) const {
  if (bounds_) {
    if (bounds_->events_near(when, window.seconds) < window.limit) return Certainty::kNo;
    return bounds_->can_pass(when, window) ? Certainty::kPossible : Certainty::kCertain;
  }
  if (count_ < window.limit || has_expired(when.earliest, window.seconds)) return Certainty::kNo;
  return has_expired(when.latest, window.seconds) ? Certainty::kPossible : Certainty::kCertain;
}

bool Counter::has_expired(Seconds now, int seconds) const {
  if (bounds_ && !bounds_->runs.empty()) return now - bounds_->runs.back().when.latest >= seconds;
  return now - start_ >= seconds;
}

void Counter::reset() {
  count_ = 0;
  if (!bounds_) return;
  bounds_->loosen();
  bounds_->runs.clear();
}

void Counter::loosen() {
  if (bounds_) bounds_->loosen();
}

}  // namespace highwater::replay
