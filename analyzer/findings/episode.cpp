#include "analyzer/findings/episode.hpp"

#include <algorithm>

#include "analyzer/findings/traits.hpp"
#include "matcher/formatting.hpp"

namespace highwater::findings {
namespace {

constexpr std::size_t kMostCandidates = 64;
constexpr std::size_t kMostSamples = 5;
constexpr std::size_t kLongestText = 512;

void widen(replay::Span& span, replay::Span other) {
  span = {std::min(span.earliest, other.earliest), std::max(span.latest, other.latest)};
}

}  // namespace

void Episode::add(const Sighting& sighting, std::string_view text) {
  const replay::Span when = sighting.moment.when;
  if (incident_.events++ == 0) incident_.when = when;
  widen(incident_.when, when);
  last_ = when.earliest;
  incident_.profile.add(sighting.moment.time);

  std::vector<Source>& sources = incident_.sources;
  auto found = index_.find(sighting.sender->nick_key);
  if (found == index_.end()) {
    if (sources.size() == kMostSources) {
      ++from_unlisted_;
      incident_.period.add(sighting.moment.time);
      return;
    }
    found = index_.emplace(sighting.sender->nick_key, sources.size()).first;
    sources.push_back({sighting.sender, 0, sighting.is_regular});
    extents_.push_back({{}, when});
  }
  const std::uint32_t index = found->second;
  ++sources[index].events;
  extents_[index].period.add(sighting.moment.time);
  widen(extents_[index].when, when);
  if (sighting.new_nick != 0 && index_.size() < 4 * kMostSources) index_[sighting.new_nick] = index;

  // The lines from before an episode began come without their text.
  const bool is_telling = !text.empty() || !model::is_speech(sighting.kind);
  if (is_telling && incident_.samples.size() < kMostCandidates) {
    incident_.samples.push_back({sighting.place, sighting.moment.time, sighting.sender,
                                 sighting.kind, std::string(text.substr(0, kLongestText))});
  }
}

Incident Episode::finish(std::vector<Source> chosen) && {
  Incident incident = std::move(incident_);
  incident.events = from_unlisted_;
  absl::flat_hash_map<const model::Sender*, std::uint32_t> position;
  for (std::uint32_t i = 0; i < incident.sources.size(); ++i)
    position[incident.sources[i].sender] = i;
  std::vector<bool> is_chosen(incident.sources.size());
  for (const Source& source : chosen) {
    const std::uint32_t index = position[source.sender];
    is_chosen[index] = true;
    if (incident.events == 0) incident.when = extents_[index].when;
    incident.events += source.events;
    incident.period.add(extents_[index].period);
    widen(incident.when, extents_[index].when);
  }
  std::erase_if(incident.samples, [&](const SampleLine& line) {
    const auto found = index_.find(line.sender->nick_key);
    return found == index_.end() || !is_chosen[found->second];
  });
  std::string buffer;
  for (const SampleLine& line : incident.samples) {
    if (!model::is_speech(line.kind)) continue;
    incident.texts.emplace_back(
        matcher::strip_formatting(line.text, matcher::Ircd::kUnreal6, buffer));
  }
  incident.samples.resize(std::min(incident.samples.size(), kMostSamples));
  incident.samples.shrink_to_fit();
  incident.sources = std::move(chosen);
  incident.shared = shared_by(incident.sources);
  return incident;
}

}  // namespace highwater::findings
