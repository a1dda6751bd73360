#include "analyzer/findings/split_watch.hpp"

#include <algorithm>

namespace highwater::findings {
namespace {

// Servers notice a lost link at different times.
constexpr replay::Seconds kLongestPause = 300;
// Returns are still credited to this many of the latest splits.
constexpr std::size_t kMostOpen = 4;
// A split touches most of a network's channels. Those that lost most users stand for the rest.
constexpr std::size_t kMostChannels = 4;

}  // namespace

void SplitWatch::see_quit(const Sighting& sighting, std::uint32_t channel,
                          std::string_view reason) {
  const replay::Seconds now = sighting.moment.when.earliest;
  if (splits_.empty() || now - splits_.back().last_quit > kLongestPause) {
    if (splits_.size() == kMostOpen) close_oldest();
    splits_.push_back({.servers = std::string(reason)});
  }
  Split& split = splits_.back();
  split.last_quit = now;
  split.channels.try_emplace(channel, IncidentKind::kNetsplit, channel)
      .first->second.add(sighting, reason);
}

void SplitWatch::see_return(const Sighting& sighting, std::uint32_t channel) {
  for (auto split = splits_.rbegin(); split != splits_.rend(); ++split) {
    const auto found = split->channels.find(channel);
    if (found == split->channels.end()) continue;
    // Some loggers name only the first few who left.
    const bool is_unnamed = split == splits_.rbegin() && splits_.size() == 1;
    if (found->second.has(sighting.sender->nick_key) || is_unnamed)
      return found->second.add(sighting);
  }
}

void SplitWatch::close_oldest() {
  Split& split = splits_.front();
  std::vector<Episode*> episodes;
  episodes.reserve(split.channels.size());
  for (auto& [channel, episode] : split.channels) episodes.push_back(&episode);
  std::ranges::stable_sort(episodes, std::greater(),
                           [](auto* episode) { return episode->sources().size(); });
  episodes.resize(std::min(episodes.size(), kMostChannels));
  for (Episode* episode : episodes) {
    std::vector<Source> sources = episode->sources();
    Incident incident = std::move(*episode).finish(std::move(sources));
    incident.shared = {.text = split.servers};
    closed_.add(std::move(incident));
  }
  splits_.pop_front();
}

void SplitWatch::finish(std::vector<Incident>& incidents) {
  while (!splits_.empty()) close_oldest();
  std::ranges::move(closed_.take(), std::back_inserter(incidents));
}

}  // namespace highwater::findings
