#pragma once

#include <cstdint>
#include <string>

#include "analyzer/model/event.hpp"
#include "analyzer/replay/counter.hpp"

namespace highwater::replay {

/// When an event happened.
struct Moment {
  model::Millis time = model::kNoTime;  ///< As logged; the earliest, if the log is vague.
  Span when;                            ///< On the replay's clock, which never goes back.
};

/// A line of a log. The name lives as long as the run's result.
struct Place {
  const std::string* file = nullptr;
  std::uint64_t line = 0;
};

/// An event in its turn.
struct Step {
  const model::Event& event;
  Moment moment;
  Place place;
  /// False where the time says nothing of the traffic: no counter or lock then sees the event.
  bool is_timed = true;
};

}  // namespace highwater::replay
