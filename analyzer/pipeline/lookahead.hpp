#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "analyzer/pipeline/stream_scan.hpp"

namespace highwater::pipeline {

/// Fetches what the next events of a block will touch, while earlier ones are played.
///
/// An event meets a dozen places in memory, most of them found through another, and a trip there
/// takes longer than playing the event does. So each step here follows one more pointer, a few
/// events after the step that fetched it. It changes nothing but the time taken.
class Lookahead {
 public:
  Lookahead(const StreamScan& scan, std::span<const model::Event> events)
      : scan_(scan), events_(events) {
    for (std::size_t at = 0; at < kReach; ++at) advance();
  }

  /// Call it before each event.
  void advance() {
    const std::size_t at = lead_++;
    if (const model::Event* event = event_at(at)) {
      matcher::prefetch(event);
      matcher::prefetch(&event->kind);
    }
    if (const model::Event* event = event_at(at - kStep)) {
      matcher::prefetch(event->sender);
      scan_.replay_.roster().prefetch(event->nick_key);
      scan_.channels_.prefetch(event->channel_key);
      if (event->sender != nullptr && event->kind <= model::Kind::kNotice)
        matcher::prefetch(event->text.data());
    }
    if (const model::Event* event = event_at(at - 2 * kStep)) {
      scan_.replay_.roster().prefetch_members(event->nick_key);
      if (event->sender != nullptr) scan_.tally_.prefetch(*event->sender);
      const auto found = scan_.channels_.find(event->channel_key);
      const replay::Channel* channel = found != scan_.channels_.end() ? found->second : nullptr;
      channel_at(at - 2 * kStep) = channel;
      if (channel != nullptr) channel->prefetch(event->kind);
    }
    for (std::size_t depth = 0; depth < findings::IncidentFinder::kPrefetchDepth; ++depth) {
      const std::size_t position = at - (3 + depth) * kStep;
      const model::Event* event = event_at(position);
      if (event == nullptr || channel_at(position) == nullptr) continue;
      scan_.incidents_.prefetch(channel_at(position)->index, event->kind, depth);
    }
  }

 private:
  static constexpr std::size_t kStep = 4;
  static constexpr std::size_t kReach = (3 + findings::IncidentFinder::kPrefetchDepth) * kStep;

  // A position before the first has wrapped around, and is past the end too.
  const model::Event* event_at(std::size_t at) const {
    return at < events_.size() ? &events_[at] : nullptr;
  }
  const replay::Channel*& channel_at(std::size_t at) { return channels_[at % channels_.size()]; }

  const StreamScan& scan_;
  std::span<const model::Event> events_;
  std::size_t lead_ = 0;
  std::array<const replay::Channel*, 32> channels_{};
};

}  // namespace highwater::pipeline
