#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "analyzer/pipeline/stream_scan.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::pipeline {

/// Fetches what the next events of a block will touch, while earlier ones are played.
///
/// An event meets a dozen places in memory, most of them found through another, and a trip there
/// takes longer than playing the event does. So each step here follows one more pointer, a few
/// events after the step that fetched it. It changes nothing but the time taken.
class Lookahead {
 public:
  Lookahead(const StreamScan& scan, std::span<const model::Event> events)
      : scan_(scan), users_(scan.replay_.roster().users()), events_(events) {
    while (lead_ < 5 * kStep) advance();
  }

  /// Call it before each event.
  void advance() {
    // A position before the first has wrapped around, and is past the end too.
    const std::size_t at = lead_++;
    if (at - kStep < events_.size()) fetch_slots(events_[at - kStep]);
    if (at - 2 * kStep < events_.size())
      fetch_owners(events_[at - 2 * kStep], found(at - 2 * kStep));
    if (at - 3 * kStep < events_.size())
      fetch_parts(events_[at - 3 * kStep], found(at - 3 * kStep));
    if (const findings::BurstWatch* burst = found(at - 4 * kStep).burst)
      burst->prefetch_sightings();
  }

 private:
  static constexpr std::size_t kStep = 4;
  static constexpr std::size_t kMostMembers = 12;

  struct Found {
    const replay::User* user = nullptr;
    const replay::Channel* channel = nullptr;
    const findings::BurstWatch* burst = nullptr;
  };

  Found& found(std::size_t at) { return found_[at % found_.size()]; }

  void fetch_slots(const model::Event& event) const {
    matcher::prefetch(event.sender);
    users_.prefetch_slot(event.nick_key);
    scan_.channels_.prefetch(event.channel_key);
  }

  void fetch_owners(const model::Event& event, Found& found) const {
    const auto channel = scan_.channels_.find(event.channel_key);
    found = {users_.find(event.nick_key),
             channel != scan_.channels_.end() ? channel->second : nullptr};
    matcher::prefetch(found.user);
    if (event.sender != nullptr) scan_.tally_.prefetch(*event.sender);
    if (found.channel != nullptr) found.channel->prefetch(event.kind);
  }

  void fetch_parts(const model::Event& event, Found& found) const {
    if (found.user != nullptr) {
      const std::span members(found.user->members);
      for (const replay::Member& member : members.first(std::min(members.size(), kMostMembers))) {
        matcher::prefetch(&member);
      }
      // Only a newcomer's text is looked at.
      if (found.user->lines < 2) matcher::prefetch(event.text.data());
    }
    if (found.channel == nullptr) return;
    found.burst = scan_.incidents_.burst_for(found.channel->index, event.kind);
    if (found.burst != nullptr) found.burst->prefetch_counts();
  }

  const StreamScan& scan_;
  const replay::NickTable<replay::User>& users_;
  std::span<const model::Event> events_;
  std::size_t lead_ = 0;
  std::array<Found, 4 * kStep> found_{};
};

}  // namespace highwater::pipeline
