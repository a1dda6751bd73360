#include "analyzer/findings/largest_incidents.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace highwater::findings {

void LargestIncidents::add(Incident incident) {
  incidents_.push_back(std::move(incident));
  // Trimming moves the whole list, which is too much to do for each.
  if (incidents_.size() > most_ + most_ / 8) trim();
}

std::vector<Incident> LargestIncidents::take() {
  trim();
  return std::exchange(incidents_, {});
}

void LargestIncidents::trim() {
  if (incidents_.size() <= most_) return;
  std::vector<std::pair<std::uint64_t, std::size_t>> ranks(incidents_.size());
  for (std::size_t i = 0; i < ranks.size(); ++i) ranks[i] = {incidents_[i].events, i};
  const auto first_kept = ranks.end() - static_cast<std::ptrdiff_t>(most_);
  std::ranges::nth_element(ranks, first_kept);
  std::ranges::sort(first_kept, ranks.end(), {}, [](const auto& rank) { return rank.second; });

  std::vector<Incident> kept;
  kept.reserve(incidents_.size());
  for (auto rank = first_kept; rank != ranks.end(); ++rank) {
    kept.push_back(std::move(incidents_[rank->second]));
  }
  incidents_ = std::move(kept);
}

}  // namespace highwater::findings
