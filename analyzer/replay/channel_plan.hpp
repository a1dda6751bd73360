#pragma once

#include <vector>

#include "analyzer/replay/policy.hpp"
#include "analyzer/replay/surface.hpp"

namespace highwater::replay {

/// How to replay one channel that an earlier pass has got to know.
struct ChannelPlan {
  Policy policy;
  std::vector<FloodSpan> floods;  ///< Sorted by their start.
  std::vector<int> windows;       ///< If not empty, a `Surface` is kept for these.
};

}  // namespace highwater::replay
