#include "analyzer/findings/incident_finder.hpp"

#include <algorithm>
#include <utility>

namespace highwater::findings {
namespace {

using model::Kind;

// This many joins by one person within a minute are no bad connection.
constexpr int kCyclingJoins = 4;
constexpr replay::Seconds kLongestCycle = 90;
constexpr std::size_t kMostJoinsSearched = 256;

}  // namespace

void IncidentFinder::see(std::span<const Observation> all) {
  while (!all.empty()) {
    const std::span batch = all.first(std::min(all.size(), kBatchSize));
    fetch(batch);
    for (const Observation& one : batch) see(one);
    all = all.subspan(batch.size());
  }
}

// Each loop follows one more pointer for the whole batch, so that the trips to memory overlap.
void IncidentFinder::fetch(std::span<const Observation> batch) const {
  std::array<const BurstWatch*, kBatchSize> bursts;
  std::size_t count = 0;
  for (const Observation& one : batch) {
    if (one.channel < watches_.size()) matcher::prefetch(&watches_[one.channel]);
    if (one.is_newcomer) matcher::prefetch(one.text.data());
  }
  for (const Observation& one : batch) {
    if (one.channel >= watches_.size()) continue;
    const auto kind =
        one.sighting.kind == Kind::kJoin ? IncidentKind::kJoinFlood : IncidentKind::kMessageFlood;
    const auto& burst = watches_[one.channel].bursts[static_cast<std::size_t>(kind)];
    if (!burst) continue;
    burst->prefetch_counts();
    bursts[count++] = burst.get();
  }
  for (const BurstWatch* burst : std::span(bursts).first(count)) burst->prefetch_sightings();
}

[[gnu::flatten, gnu::hot]] void IncidentFinder::see(const Observation& one) {
  const Sighting& sighting = one.sighting;
  if (one.is_return) return splits_.see_return(sighting, one.channel);
  if (one.is_split) return splits_.see_quit(sighting, one.channel, one.text);

  see_in(one.channel, sighting, one.text);
  // Spam is among the first things that its sender says, which spares looking at most lines.
  if (model::is_speech(sighting.kind) && sighting.kind != Kind::kCtcp &&
      (one.is_newcomer || suspects_.contains(one.nick))) {
    waves_.see(sighting, one.channel, one.text, suspects_);
  }
}

void IncidentFinder::see_in(std::uint32_t channel, const Sighting& sighting,
                            std::string_view text) {
  if (watches_.size() <= channel) watches_.resize(channel + 1);
  Watch& watch = watches_[channel];
  const replay::Seconds minute = sighting.moment.when.earliest / 60;
  if (std::exchange(watch.minute, minute) != minute) ++watch.active_minutes;

  if (sighting.kind == Kind::kCtcp) {
    count(IncidentKind::kCtcpFlood, channel, sighting, text);
  } else if (model::is_speech(sighting.kind)) {
    count(IncidentKind::kMessageFlood, channel, sighting, text);
  } else if (sighting.kind == Kind::kJoin) {
    watch_cycling(channel, sighting,
                  count(IncidentKind::kJoinFlood, channel, sighting, text).recent(kCyclingJoins));
  } else if (sighting.kind == Kind::kPart && watch.cycling) {
    watch_cycling(channel, sighting, {});
  } else if (sighting.kind == Kind::kNick) {
    count(IncidentKind::kNickFlood, channel, sighting, text);
  } else if (sighting.kind == Kind::kKnock) {
    count(IncidentKind::kKnockFlood, channel, sighting, text);
  }
}

BurstWatch& IncidentFinder::count(IncidentKind kind, std::uint32_t channel,
                                  const Sighting& sighting, std::string_view text) {
  Watch& watch = watches_[channel];
  std::unique_ptr<BurstWatch>& burst = watch.bursts[static_cast<std::size_t>(kind)];
  if (!burst) burst = std::make_unique<BurstWatch>(kind);
  burst->see(sighting, text, {channel, watch.active_minutes, suspects_});
  return *burst;
}

void IncidentFinder::watch_cycling(std::uint32_t channel, const Sighting& sighting,
                                   std::span<const Sighting> joins) {
  Watch& watch = watches_[channel];
  if (watch.cycling &&
      sighting.moment.when.earliest - watch.cycling->when().latest > kLongestCycle) {
    close_cycling(watch);
  }
  if (watch.cycling && watch.cycling->has(sighting.sender->nick_key))
    return watch.cycling->add(sighting);

  joins = joins.last(std::min(joins.size(), kMostJoinsSearched));
  const auto is_own = [&](const Sighting& join) { return join.sender == sighting.sender; };
  // Lines with no stamp of their own may be hours apart.
  const bool is_timed = sighting.moment.when.latest - sighting.moment.when.earliest < 120;
  if (!is_timed || std::ranges::count_if(joins, is_own) < kCyclingJoins) return;
  if (!watch.cycling) watch.cycling = std::make_unique<Episode>(IncidentKind::kCycling, channel);
  for (const Sighting& join : joins) {
    if (is_own(join)) watch.cycling->add(join);
  }
}

void IncidentFinder::close_cycling(Watch& watch) {
  std::vector<Source> sources = watch.cycling->sources();
  cyclings_.add(std::move(*watch.cycling).finish(std::move(sources)));
  watch.cycling.reset();
}

std::vector<Incident> IncidentFinder::finish(const LinesOf& lines_of) {
  std::vector<Incident> incidents;
  for (std::uint32_t channel = 0; channel < watches_.size(); ++channel) {
    Watch& watch = watches_[channel];
    if (watch.cycling) close_cycling(watch);
    for (const std::unique_ptr<BurstWatch>& burst : watch.bursts) {
      if (burst) burst->finish({channel, watch.active_minutes, suspects_}, incidents);
    }
  }
  watches_ = std::vector<Watch>();  // What comes next can use their memory.
  std::ranges::move(cyclings_.take(), std::back_inserter(incidents));
  waves_.finish(incidents);
  splits_.finish(incidents);
  std::ranges::stable_sort(incidents, {},
                           [](const Incident& incident) { return incident.period.first; });
  for (Incident& incident : incidents) {
    if (incident.texts.empty()) continue;
    incident.shared.text = common_phrase(incident.texts);
    if (incident.kind != IncidentKind::kCtcpFlood && !incident.shared.text.empty())
      incident.phrases = {incident.shared.text};
  }
  review_waves(incidents, lines_of);
  return incidents;
}

}  // namespace highwater::findings
