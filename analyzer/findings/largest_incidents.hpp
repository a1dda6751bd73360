#pragma once

#include <cstddef>
#include <vector>

#include "analyzer/findings/incident.hpp"

namespace highwater::findings {

/// For each channel and kind of flood.
constexpr std::size_t kMostFloods = 1000;
/// For each stream and other kind of incident.
constexpr std::size_t kMostOtherIncidents = 5000;

/// A list of incidents with a cap. Past it, those with the fewest events go, the oldest first.
class LargestIncidents {
 public:
  explicit LargestIncidents(std::size_t most) : most_(most) {}

  void add(Incident incident);

  /// In the order of adding.
  std::vector<Incident> take();

 private:
  void trim();

  std::size_t most_;
  std::vector<Incident> incidents_;
};

}  // namespace highwater::findings
