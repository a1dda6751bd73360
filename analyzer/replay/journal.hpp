#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/verdict.hpp"

namespace highwater::replay {

/// The firings of one stream.
class Journal {
 public:
  /// Past this many in one channel, kicks, drops and denials are counted and not listed.
  static constexpr std::uint64_t kMostListed = 100'000;

  /// `subject` tells apart the users of a limit that each has alone, and is otherwise 0.
  /// Within one stamp a limit gets one possible firing, which a certain one then replaces.
  FiringId record(const Step& step, Firing firing, model::NameKey subject);

  Firing& operator[](FiringId id) { return firings_[id]; }
  const Firing& operator[](FiringId id) const { return firings_[id]; }

  /// In the order of their lines.
  std::vector<Firing> take_sorted();

 private:
  using Limit = std::tuple<std::uint32_t, model::FloodType, model::NameKey>;

  std::vector<Firing> firings_;
  std::uint64_t sequence_ = 0;
  std::vector<std::uint64_t> listed_;  // By channel.
  absl::flat_hash_map<Limit, FiringId> last_listed_;
  Seconds stamp_ = 0;
  absl::flat_hash_map<Limit, FiringId> possible_in_stamp_;
};

}  // namespace highwater::replay
