#pragma once

#include <cstddef>

namespace highwater::replay {

/// How much one stream may hold. Its events come in a fixed order, so the same ones always fit.
struct Quota {
  std::size_t channels = 1'000'000;
  std::size_t nicks = 20'000'000;
  /// Of one nick. Entering a channel takes time in proportion to them.
  std::size_t memberships = 10'000;
  std::size_t repeats = 100'000;  ///< That one "last message repeated" may stand for.
};

}  // namespace highwater::replay
