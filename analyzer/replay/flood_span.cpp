#include "analyzer/replay/flood_span.hpp"

#include <algorithm>
#include <limits>

namespace highwater::replay {

void OngoingFloods::search(model::Millis time) {
  from_ = std::numeric_limits<model::Millis>::min();
  until_ = std::numeric_limits<model::Millis>::max();
  ongoing_.clear();
  for (std::size_t i = 0; i < floods_.size(); ++i) {
    const model::Period& period = floods_[i].period;
    if (period.first <= time && time <= period.last) ongoing_.push_back(i);
    for (const model::Millis edge : {period.first, period.last + 1}) {
      if (edge <= time) {
        from_ = std::max(from_, edge);
      } else {
        until_ = std::min(until_, edge);
      }
    }
  }
}

}  // namespace highwater::replay
