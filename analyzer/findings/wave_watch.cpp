#include "analyzer/findings/wave_watch.hpp"

#include <algorithm>
#include <bit>

namespace highwater::findings {
namespace {

constexpr replay::Seconds kLongestPause = replay::Seconds{3} * 3600;
constexpr std::size_t kMostRemembered = 16384;
constexpr std::size_t kMostOpen = 2000;
constexpr std::size_t kMostKeys = 24;
constexpr std::size_t kSourcesWithLink = 3;
constexpr std::size_t kSourcesWithout = 4;

std::size_t slot_of(std::uint64_t key, std::size_t slots) { return key >> 24 & (slots - 1); }

std::uint16_t check_of(std::uint64_t key) { return static_cast<std::uint16_t>(key >> 8); }

}  // namespace

void WaveWatch::see(const Sighting& sighting, std::uint32_t channel, std::string_view text,
                    Suspects& suspects) {
  const std::optional<Wording> wording = Wording::of(text);
  if (!wording) return;
  const Said said{*wording, sighting, channel};
  const replay::Seconds now = sighting.moment.when.earliest;
  while (!waves_.empty() &&
         (now - waves_.front().episode.last() > kLongestPause || waves_.size() > kMostOpen)) {
    close_oldest();
  }

  for (const std::uint64_t key : wording->keys) {
    const auto found = by_key_.find(key);
    if (found != by_key_.end() && found->second->wording.resembles(*wording)) {
      return add(found->second, said, text, suspects);
    }
  }
  const Said* const first = recall(said);
  if (first == nullptr) return remember(said);
  const auto wave = waves_.insert(waves_.end(), {*wording, {IncidentKind::kSpamWave, channel}});
  add(wave, *first, {}, suspects);
  add(wave, said, text, suspects);
}

const WaveWatch::Said* WaveWatch::recall(const Said& said) const {
  if (said_.empty()) return nullptr;
  for (const std::uint64_t key : said.wording.keys) {
    const Position position = positions_[slot_of(key, positions_.size())];
    if (position.check != check_of(key)) continue;
    const Said& earlier = said_[position.at];
    if (std::ranges::count(earlier.wording.keys, key) != 0 &&
        earlier.wording.resembles(said.wording) &&
        said.sighting.moment.when.earliest - earlier.sighting.moment.when.earliest <=
            kLongestPause) {
      return &earlier;
    }
  }
  return nullptr;
}

void WaveWatch::remember(const Said& said) {
  const auto index = [&](std::size_t at) {
    for (const std::uint64_t key : said_[at].wording.keys) {
      positions_[slot_of(key, positions_.size())] = {static_cast<std::uint16_t>(at), check_of(key)};
    }
  };
  const std::size_t at = next_++ % kMostRemembered;
  if (at == said_.size()) said_.emplace_back();
  said_[at] = said;
  if (positions_.size() < 8 * said_.size()) {
    positions_.assign(std::bit_ceil(8 * said_.size() + 512), {});
    for (std::size_t i = 0; i < said_.size(); ++i) index(i);
  }
  index(at);
}

void WaveWatch::add(Waves::iterator wave, const Said& said, std::string_view text,
                    Suspects& suspects) {
  Sighting sighting = said.sighting;
  if (suspects.contains(sighting.sender->nick_key)) sighting.is_regular = false;
  wave->episode.add(sighting, text);
  ++wave->channels[said.channel];
  for (const std::uint64_t key : said.wording.keys) {
    if (wave->keys.size() < kMostKeys && by_key_.emplace(key, wave).second)
      wave->keys.push_back(key);
  }
  waves_.splice(waves_.end(), waves_, wave);
  const std::vector<Source>& sources = wave->episode.sources();
  if (sources.size() < kSourcesWithout) return;
  for (const Source& source : std::span(sources).last(kSourcesWithout)) {
    if (!source.is_regular) suspects.insert(source.sender->nick_key);
  }
}

void WaveWatch::close_oldest() {
  Wave wave = std::move(waves_.front());
  waves_.pop_front();
  for (const std::uint64_t key : wave.keys) by_key_.erase(key);
  std::vector<Source> sources = wave.episode.sources();
  if (sources.size() < kSourcesWithLink) return;

  Incident incident = std::move(wave.episode).finish(std::move(sources));
  const Gist gist = gist_of(incident.texts);
  if (gist == Gist::kSmallTalk ||
      (gist != Gist::kLink && incident.sources.size() < kSourcesWithout))
    return;
  incident.channel =
      std::ranges::max_element(wave.channels, {}, [](auto& use) { return use.second; })->first;
  closed_.add(std::move(incident));
}

void WaveWatch::finish(std::vector<Incident>& incidents) {
  while (!waves_.empty()) close_oldest();
  std::ranges::move(closed_.take(), std::back_inserter(incidents));
}

}  // namespace highwater::findings
