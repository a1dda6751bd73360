#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <span>
#include <utility>

#include "analyzer/replay/surface.hpp"

namespace highwater::replay {

/// Plays one stream's ticks to the surfaces of its channels, and keeps each user's counters.
class Survey {
 public:
  void see(std::span<const Tick> ticks);

 private:
  // Counters that have run out are as good as new, so only those who were active lately need any.
  // They are few enough to stay in the cache.
  template <typename Counters>
  class Lately {
   public:
    Counters& of(const Tick& tick, int longest_window);

   private:
    struct Entry {
      Seconds expires = 0;
      Counters counters;
    };

    static constexpr std::size_t kFewestToSweep = 256;

    absl::flat_hash_map<std::pair<const User*, const Surface*>, Entry> entries_;
    std::size_t sweep_at_ = kFewestToSweep;
  };

  void see(const Tick& tick);

  Lately<Surface::LineCounters> speakers_;
  Lately<Surface::JoinCounters> joiners_;
};

}  // namespace highwater::replay
