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
constexpr std::size_t kMostCyclings = 5000;

}  // namespace

void IncidentFinder::see(const replay::Step& step, const replay::Verdict& verdict,
                         std::span<const std::uint32_t> channels) {
  const model::Event& event = step.event;
  if (channels.empty() || event.nick_key == 0 || verdict.sender->is_server) return;
  const Sighting sighting{
      step.moment,    step.place,
      verdict.sender, verdict.renamed != nullptr ? verdict.renamed->nick_key : 0,
      event.kind,     verdict.is_regular};
  if (verdict.is_return) return splits_.see_return(sighting, channels[0]);
  if (event.kind == Kind::kQuit && event.is_netsplit)
    return splits_.see_quit(sighting, channels, event.text);

  for (const std::uint32_t channel : channels) {
    see_in(channel, sighting, event.kind == Kind::kNick ? event.target : event.text);
  }
  // Spam is among the first things that its sender says, which spares looking at most lines.
  if (model::is_speech(event.kind) && event.kind != Kind::kCtcp &&
      (verdict.earlier_lines < 2 || !verdict.is_regular || suspects_.contains(event.nick_key))) {
    waves_.see(sighting, channels[0], event.text, suspects_);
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
  cyclings_.push_back(std::move(*watch.cycling).finish(std::move(sources)));
  watch.cycling.reset();
  if (cyclings_.size() > kMostCyclings)
    cyclings_.erase(std::ranges::min_element(cyclings_, {}, &Incident::events));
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
  std::ranges::move(cyclings_, std::back_inserter(incidents));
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
