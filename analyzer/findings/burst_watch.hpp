#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analyzer/findings/episode.hpp"
#include "analyzer/findings/largest_incidents.hpp"
#include "analyzer/findings/normal_rate.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::findings {

/// Finds the floods of one kind in one channel: stretches far above the channel's own normal rate,
/// made by people who are not its regulars.
class BurstWatch {
 public:
  struct Context {
    std::uint32_t channel;
    std::uint64_t active_minutes;
    Suspects& suspects;
  };

  explicit BurstWatch(IncidentKind kind) : kind_(kind) {}

  void see(const Sighting& sighting, std::string_view text, const Context& context);

  /// The events of the last minute, oldest first. It may be empty if they are fewer than `fewest`.
  std::span<const Sighting> recent(std::uint32_t fewest);

  void prefetch_counts() const {
    matcher::prefetch(this);
    matcher::prefetch(&normal_);
    matcher::prefetch(reinterpret_cast<const char*>(&normal_) + 48);
  }
  void prefetch_sightings() const {
    matcher::prefetch(recent_.data());
    matcher::prefetch(recent_.data() + recent_.size());
    if (!recent_.empty()) matcher::prefetch(&recent_.back());
  }

  /// Adds the floods to `incidents`. They are judged once more, now that the normal is known.
  void finish(const Context& context, std::vector<Incident>& incidents);

 private:
  struct Excess {
    int events = 0;
    int seconds = 0;
    double ratio = 0;  ///< Of the events to the threshold.
  };

  struct Open {
    Episode episode;
    Excess peak;
    double normal;
    absl::flat_hash_map<model::NameKey, int> hosts;
    bool is_flowing = true;
  };

  // The thresholds for one rate, rounded down.
  struct Fewest {
    float lately = -1;
    std::uint32_t in_short = 0;
    std::uint32_t in_long = 0;
  };

  void remember(const Sighting& sighting);
  bool may_start_burst();
  [[gnu::noinline]] void judge(const Sighting& sighting, std::string_view text,
                               const Context& context);
  void forget_old();
  double threshold(int seconds, double per_minute) const;
  Excess excess(const Sighting& last, double per_minute) const;
  bool continues(const Sighting& sighting, const Excess& now) const;
  void add_recent(const Excess& trigger, std::string_view text, Suspects& suspects);
  void add(Sighting sighting, std::string_view text, Suspects& suspects);
  [[gnu::noinline]] void close(Suspects& suspects);

  IncidentKind kind_;
  std::uint32_t oldest_ = 0;     // The first of `recent_` that is within a minute.
  std::uint32_t in_short_ = 0;   // The first that is within the short window.
  std::uint32_t unclaimed_ = 0;  // The first that no episode has taken.
  std::vector<Sighting> recent_;
  std::unique_ptr<Open> open_;
  Fewest fewest_;
  NormalRate normal_;
  LargestIncidents closed_{kMostFloods};
};

}  // namespace highwater::findings
