#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/findings/burst_watch.hpp"
#include "analyzer/findings/split_watch.hpp"
#include "analyzer/findings/wave_review.hpp"
#include "analyzer/findings/wave_watch.hpp"
#include "analyzer/model/flood_type.hpp"
#include "analyzer/replay/verdict.hpp"

namespace highwater::findings {

/// Finds the incidents of one stream in its traffic as logged, whatever the rules and limits are.
class IncidentFinder {
 public:
  /// Takes each event that has a time, in order, with the channels that it was seen in.
  void see(const replay::Step& step, const replay::Verdict& verdict,
           std::span<const std::uint32_t> channels);

  void prefetch(std::uint32_t channel) const {
    if (channel < watches_.size()) matcher::prefetch(&watches_[channel]);
  }
  /// For fetching ahead: the watch that an event of the commonest kinds will meet, or null.
  const BurstWatch* burst_for(std::uint32_t channel, model::Kind kind) const {
    const auto flood =
        kind == model::Kind::kJoin ? IncidentKind::kJoinFlood : IncidentKind::kMessageFlood;
    return channel < watches_.size()
               ? watches_[channel].bursts[static_cast<std::size_t>(flood)].get()
               : nullptr;
  }

  /// In order of their start, and still without suggestions.
  std::vector<Incident> finish(const LinesOf& lines_of);

 private:
  struct alignas(64) Watch {
    replay::Seconds minute = -1;
    std::uint64_t active_minutes = 0;
    std::array<std::unique_ptr<BurstWatch>, model::kChannelFloodTypes> bursts;
    std::unique_ptr<Episode> cycling;
  };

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
  std::vector<Incident> cyclings_;
};

}  // namespace highwater::findings
