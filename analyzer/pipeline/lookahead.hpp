#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "analyzer/pipeline/stream_scan.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::pipeline {

/// Fetches what a batch of events will touch, before they are played.
///
/// An event meets a dozen places in memory, most of them found through another, and a trip there
/// takes longer than playing the event does. So each loop here follows one more pointer, for the
/// whole batch: only in a tight loop do the trips overlap. It changes nothing but the time taken.
class Lookahead {
 public:
  static constexpr std::size_t kBatchSize = 64;

  explicit Lookahead(const StreamScan& scan) : scan_(scan), users_(scan.replay_.roster().users()) {}

  /// `events` are `kBatchSize` at most.
  void fetch(std::span<const model::Event> events) {
    const std::span found = std::span(found_).first(events.size());
    for (const model::Event& event : events) fetch_slots(event);
    for (std::size_t i = 0; i < events.size(); ++i) fetch_owners(events[i], found[i]);
    for (std::size_t i = 0; i < events.size(); ++i) fetch_parts(events[i], found[i]);
  }

 private:
  static constexpr std::size_t kMostMembers = 12;

  struct Found {
    const replay::User* user = nullptr;
    const replay::Channel* channel = nullptr;
  };

  void fetch_slots(const model::Event& event) const {
    if (event.sender != nullptr) matcher::prefetch(&event.sender->size);
    users_.prefetch_slot(event.nick_key);
    scan_.channels_.prefetch(event.channel_key);
  }

  void fetch_owners(const model::Event& event, Found& found) const {
    found = {users_.find(event.nick_key), scan_.channels_.find(event.channel_key)};
    matcher::prefetch(found.user);
    if (found.channel != nullptr) found.channel->prefetch(event.kind);
  }

  void fetch_parts(const model::Event& event, const Found& found) const {
    if (event.sender != nullptr) scan_.tally_.prefetch(*event.sender);
    if (found.user != nullptr) {
      const std::span members(found.user->members);
      for (const replay::Member& member : members.first(std::min(members.size(), kMostMembers))) {
        matcher::prefetch(&member);
      }
    }
    if (found.channel != nullptr) matcher::prefetch(found.channel->locks.get());
  }

  const StreamScan& scan_;
  const replay::NickTable<replay::User>& users_;
  std::array<Found, kBatchSize> found_{};
};

}  // namespace highwater::pipeline
