#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/findings/burst_watch.hpp"
#include "analyzer/findings/largest_incidents.hpp"
#include "analyzer/findings/observation.hpp"
#include "analyzer/findings/split_watch.hpp"
#include "analyzer/findings/wave_review.hpp"
#include "analyzer/findings/wave_watch.hpp"
#include "analyzer/model/flood_type.hpp"

namespace highwater::findings {

/// Finds the incidents of one stream in its traffic as logged, whatever the rules and limits are.
class IncidentFinder {
 public:
  /// Takes the stream's events in order, some at a time.
  void see(std::span<const Observation> all);

  /// In order of their start, and still without suggestions.
  std::vector<Incident> finish(const LinesOf& lines_of);

 private:
  struct alignas(64) Watch {
    replay::Seconds minute = -1;
    std::uint64_t active_minutes = 0;
    std::array<std::unique_ptr<BurstWatch>, model::kChannelFloodTypes> bursts;
    std::unique_ptr<Episode> cycling;
  };

  static constexpr std::size_t kBatchSize = 64;

  void fetch(std::span<const Observation> batch) const;
  void see(const Observation& one);
  void see_in(std::uint32_t channel, const Sighting& sighting, std::string_view text);
  BurstWatch& count(IncidentKind kind, std::uint32_t channel, const Sighting& sighting,
                    std::string_view text);
  void watch_cycling(std::uint32_t channel, const Sighting& sighting,
                     std::span<const Sighting> joins);
  [[gnu::noinline]] void close_cycling(Watch& watch);

  std::vector<Watch> watches_;  // By channel.
  Suspects suspects_;
  WaveWatch waves_;
  SplitWatch splits_;
  LargestIncidents cyclings_{kMostOtherIncidents};
};

}  // namespace highwater::findings
