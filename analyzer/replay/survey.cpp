#include "analyzer/replay/survey.hpp"

#include <algorithm>

#include "matcher/prefetch.hpp"

namespace highwater::replay {

template <typename Counters>
Counters& Survey::Lately<Counters>::of(const Tick& tick, int longest_window) {
  const Span when = tick.moment.when;
  if (entries_.size() >= sweep_at_) {
    absl::erase_if(entries_, [&](const auto& one) { return one.second.expires <= when.earliest; });
    sweep_at_ = std::max(kFewestToSweep, 2 * entries_.size());
  }
  const auto [found, is_new] = entries_.try_emplace(std::pair(tick.user, tick.surface));
  Entry& entry = found->second;
  if (!is_new && tick.is_first) entry = {};
  entry.expires = std::max(entry.expires, when.latest + longest_window);
  return entry.counters;
}

// Each loop follows one more pointer for the whole batch, so that the trips to memory overlap.
void Survey::see(std::span<const Tick> ticks) {
  constexpr std::size_t kBatchSize = 32;
  while (!ticks.empty()) {
    const std::span batch = ticks.first(std::min(ticks.size(), kBatchSize));
    for (const Tick& tick : batch) matcher::prefetch(tick.surface);
    for (const Tick& tick : batch) tick.surface->prefetch(tick.act != Tick::Act::kLine);
    for (const Tick& tick : batch) see(tick);
    ticks = ticks.subspan(batch.size());
  }
}

[[gnu::flatten, gnu::hot]] void Survey::see(const Tick& tick) {
  Surface& surface = *tick.surface;
  if (tick.zeroed != 0) return surface.zero(tick.zeroed);
  surface.count(tick);
  if (tick.act == Tick::Act::kLine) {
    surface.speak(tick, speakers_.of(tick, surface.longest_window()));
  } else if (tick.act == Tick::Act::kJoin) {
    surface.join(tick, joiners_.of(tick, Surface::kThrottleWindows.back()));
  }
}

}  // namespace highwater::replay
