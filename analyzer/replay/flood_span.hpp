#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/model/flood_type.hpp"
#include "analyzer/model/time.hpp"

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

/// Says which floods are going on. Years of a channel hold thousands, so the list is searched only
/// when one starts or ends.
class OngoingFloods {
 public:
  /// `floods` must outlive this.
  explicit OngoingFloods(std::span<const FloodSpan> floods) : floods_(floods) {}

  const FloodSpan& operator[](std::size_t position) const { return floods_[position]; }

  /// Their positions in the list. The time may go back.
  std::span<const std::size_t> at(model::Millis time) {
    if (time < from_ || time >= until_) search(time);
    return ongoing_;
  }

 private:
  [[gnu::noinline]] void search(model::Millis time);

  // `ongoing_` holds between these two.
  model::Millis from_ = 0;
  model::Millis until_ = 0;
  std::vector<std::size_t> ongoing_;
  std::span<const FloodSpan> floods_;
};

}  // namespace highwater::replay
