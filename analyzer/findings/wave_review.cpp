#include "analyzer/findings/wave_review.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "analyzer/findings/wording.hpp"

namespace highwater::findings {
namespace {

// With this many unrelated waves at once, repeating oneself is how the channel talks.
constexpr int kMostRivals = 4;

using Waves = std::vector<Incident*>;
using LinesInWaves = absl::flat_hash_map<model::NameKey, std::uint32_t>;

bool is_within(const Incident& wave, const Incident& flood) {
  return wave.channel == flood.channel && wave.when.earliest >= flood.when.earliest - 2 &&
         wave.when.latest <= flood.when.latest + 2;
}

// A spammer may say hello, but does not stay to chat.
bool is_from_talkers(const Incident& wave, const LinesInWaves& in_waves, const LinesOf& lines_of) {
  const auto talkers = std::ranges::count_if(wave.sources, [&](const Source& source) {
    return lines_of(source.sender->nick_key) > in_waves.at(source.sender->nick_key) + 1;
  });
  return talkers * 2 > std::ssize(wave.sources);
}

// One attack may repeat several lines, but has the same sources for them all.
bool is_one_of_many(const Incident& wave, const Waves& waves) {
  int rivals = 0;
  for (const Incident* other : waves) {
    if (other->when.latest < wave.when.earliest || other->when.earliest > wave.when.latest)
      continue;
    const bool is_related = other->sources[0].sender == wave.sources[0].sender;
    if (!is_related && ++rivals > kMostRivals) return true;
  }
  return false;
}

}  // namespace

void review_waves(std::vector<Incident>& incidents, const LinesOf& lines_of) {
  Waves waves;
  Waves floods;
  LinesInWaves in_waves;
  for (Incident& incident : incidents) {
    if (incident.kind == IncidentKind::kMessageFlood) floods.push_back(&incident);
    if (incident.kind != IncidentKind::kSpamWave) continue;
    waves.push_back(&incident);
    for (const Source& source : incident.sources)
      in_waves[source.sender->nick_key] += source.events;
  }
  Waves without_link = waves;
  std::erase_if(without_link,
                [](const Incident* wave) { return gist_of(wave->texts) == Gist::kLink; });

  for (Incident* wave : waves) {
    const auto flood =
        std::ranges::find_if(floods, [&](const Incident* one) { return is_within(*wave, *one); });
    if (flood != floods.end()) {
      if (!(*flood)->shared.text.empty()) continue;
      std::ranges::move(wave->phrases, std::back_inserter((*flood)->phrases));
    } else if (!is_from_talkers(*wave, in_waves, lines_of) &&
               !(std::ranges::binary_search(without_link, wave) &&
                 is_one_of_many(*wave, without_link))) {
      continue;
    }
    wave->events = 0;
  }
  std::erase_if(incidents, [](const Incident& incident) { return incident.events == 0; });
}

}  // namespace highwater::findings
