#include "analyzer/findings/burst_watch.hpp"

#include <algorithm>
#include <cmath>

#include "analyzer/findings/traits.hpp"

namespace highwater::findings {
namespace {

using replay::Seconds;

constexpr int kShortWindow = 15;
constexpr int kLongWindow = 60;
// Bursts this close together are one flood.
constexpr Seconds kLongestPause = 60;
constexpr std::size_t kMostRecent = 8192;

struct Floor {
  int in_short;  // Less than this in a window is no flood, however quiet the channel.
  int in_long;
  std::uint32_t for_a_regular;  // Regulars paste logs, and play with their nicks.
  std::size_t sources;
};

// In the order of `IncidentKind`.
constexpr auto kFloors = std::to_array<Floor>(
    {{5, 8, 6, 1}, {8, 14, 1000, 5}, {5, 10, 8, 1}, {15, 36, 25, 1}, {6, 10, 8, 1}});

const Floor& floor_of(IncidentKind kind) { return kFloors[static_cast<std::size_t>(kind)]; }

int length_of(replay::Span span) {
  return static_cast<int>(std::min<Seconds>(span.latest - span.earliest + 1, 1'000'000));
}

model::NameKey host_key_of(const Sighting& sighting) {
  return model::key_of(sighting.sender->identity().host);
}

std::uint64_t events_of(const std::vector<Source>& sources) {
  std::uint64_t events = 0;
  for (const Source& source : sources) events += source.events;
  return events;
}

// Where the flood is the work of a few who say a lot, those who said little were only talking.
void remove_talkers(std::vector<Source>& sources, const Suspects& suspects) {
  std::vector<Source> loud = sources;
  std::erase_if(loud, [&](const Source& source) {
    return source.events < 3 && !suspects.contains(source.sender->nick_key);
  });
  if (events_of(loud) * 10 >= events_of(sources) * 7) sources = std::move(loud);
}

}  // namespace

// Twice the normal, and four of its standard deviations.
double BurstWatch::threshold(int seconds, double per_minute) const {
  const Floor& floor = floor_of(kind_);
  const double least = floor.in_short + static_cast<double>(floor.in_long - floor.in_short) *
                                            (seconds - kShortWindow) / (kLongWindow - kShortWindow);
  const double expected = per_minute * seconds / 60;
  return std::max(least, 2 * expected + 4 * std::sqrt(expected));
}

BurstWatch::Excess BurstWatch::excess(const Sighting& last, double per_minute) const {
  const auto measure = [&](std::size_t first, int seconds) {
    const auto events = static_cast<int>(recent_.size() - first);
    return Excess{events, seconds, events / threshold(seconds, per_minute)};
  };
  // A vague stamp is a window by itself.
  const Excess in_short = measure(in_short_, std::max(kShortWindow, length_of(last.moment.when)));
  if (!last.moment.when.is_exact() || in_short.ratio >= 1) return in_short;
  const Excess in_long = measure(std::max(oldest_, unclaimed_), kLongWindow);
  return in_long.ratio >= 1 ? in_long : in_short;
}

void BurstWatch::forget_old() {
  const Seconds now = recent_.back().moment.when.earliest;
  const auto age_of = [&](std::uint32_t i) { return now - recent_[i].moment.when.earliest; };
  while (age_of(oldest_) > kLongWindow || recent_.size() - oldest_ > kMostRecent) ++oldest_;
  in_short_ = std::max(in_short_, oldest_);
  while (in_short_ < recent_.size() && age_of(in_short_) >= kShortWindow) ++in_short_;
}

// Most channels are quiet, and their sightings out of the cache. So it goes by the counts to tell
// which have expired, and does not read them.
void BurstWatch::remember(const Sighting& sighting) {
  normal_.count(sighting.moment.when.earliest);
  const auto size = static_cast<std::uint32_t>(recent_.size());
  oldest_ = std::max(oldest_, size - std::min(size, normal_.of_late() - 1));
  if (2 * oldest_ >= size) {
    recent_.erase(recent_.begin(), recent_.begin() + oldest_);
    in_short_ -= std::min(in_short_, oldest_);
    unclaimed_ -= std::min(unclaimed_, oldest_);
    oldest_ = 0;
  }
  recent_.push_back(sighting);
}

std::span<const Sighting> BurstWatch::recent(std::uint32_t fewest) {
  if (normal_.of_late() < fewest) return {};
  forget_old();
  return std::span(recent_).subspan(oldest_);
}

void BurstWatch::see(const Sighting& sighting, std::string_view text, const Context& context) {
  remember(sighting);
  if (open_ && sighting.moment.when.earliest - open_->episode.when().latest > kLongestPause) {
    close(context.suspects);
  }
  if (open_ || may_start_burst()) judge(sighting, text, context);
}

// A quick test that clears nearly every event: do so many even lie within a window?
bool BurstWatch::may_start_burst() {
  if (static_cast<int>(normal_.of_late()) < floor_of(kind_).in_short) return false;
  if (fewest_.lately != normal_.lately()) {
    fewest_ = {static_cast<float>(normal_.lately()),
               static_cast<std::uint32_t>(threshold(kShortWindow, normal_.lately())),
               static_cast<std::uint32_t>(threshold(kLongWindow, normal_.lately()))};
  }
  const auto holds = [&](std::uint32_t events, Seconds seconds) {
    return events <= recent_.size() - oldest_ &&
           recent_.back().moment.when.earliest -
                   recent_[recent_.size() - events].moment.when.earliest <=
               seconds;
  };
  return holds(fewest_.in_short, kShortWindow) || holds(fewest_.in_long, kLongWindow);
}

void BurstWatch::judge(const Sighting& sighting, std::string_view text, const Context& context) {
  forget_old();
  if (!open_ && excess(sighting, normal_.lately()).ratio < 1) return;
  const double normal = std::max(normal_.overall(context.active_minutes), normal_.lately());
  const Excess now = excess(sighting, normal);
  if (open_ && open_->is_flowing && !continues(sighting, now)) {
    open_->is_flowing = false;
    // What came before must not set off the next burst.
    in_short_ = unclaimed_ = static_cast<std::uint32_t>(recent_.size() - 1);
  } else if (open_ && open_->is_flowing) {
    if (now.ratio > open_->peak.ratio) open_->peak = now;
    unclaimed_ = static_cast<std::uint32_t>(recent_.size());
    return add(sighting, text, context.suspects);
  } else if (now.ratio >= 1) {
    if (!open_) open_ = std::make_unique<Open>(Open{{kind_, context.channel}, now, normal});
    open_->is_flowing = true;
    return add_recent(now, text, context.suspects);
  }
  if (!open_) return;

  // A straggler is known by its host, where clones share one.
  const auto host = open_->hosts.find(host_key_of(sighting));
  if (host != open_->hosts.end() && host->second >= 3 && !sighting.is_regular) {
    unclaimed_ = static_cast<std::uint32_t>(recent_.size());
    add(sighting, text, context.suspects);
  }
}

bool BurstWatch::continues(const Sighting& sighting, const Excess& now) const {
  const Episode& episode = open_->episode;
  const Seconds pause = sighting.moment.when.earliest - episode.last();
  if (!sighting.moment.when.is_exact()) return pause == 0;
  const double usual_pause = static_cast<double>(open_->peak.seconds) / open_->peak.events;
  const double expected = open_->normal * kShortWindow / 60;
  // Somewhat above the normal is enough to go on.
  const bool is_raised = now.ratio >= 1 || now.events > 1.3 * expected + std::sqrt(expected);
  return is_raised && static_cast<double>(pause) <= std::max(3.0, 5 * usual_pause);
}

void BurstWatch::add_recent(const Excess& trigger, std::string_view text, Suspects& suspects) {
  const bool is_exact = recent_.back().moment.when.is_exact();
  const std::size_t limit =
      std::max(unclaimed_, is_exact && trigger.seconds == kLongWindow ? oldest_ : in_short_);
  // It began after the last pause that is long by its own pace.
  const auto second_of = [&](std::size_t i) { return recent_[i].moment.when.earliest; };
  std::size_t first = recent_.size() - 1;
  const std::size_t middle = (limit + first + 1) / 2;
  const Seconds longest_pause =
      2 + 5 * (second_of(first) - second_of(middle)) / static_cast<Seconds>(first - middle + 1);
  while (first > limit &&
         (first > middle || second_of(first) - second_of(first - 1) <= longest_pause))
    --first;
  for (std::size_t i = first; i < recent_.size(); ++i) {
    add(recent_[i], i + 1 == recent_.size() ? text : "", suspects);
  }
  unclaimed_ = static_cast<std::uint32_t>(recent_.size());
}

void BurstWatch::add(Sighting sighting, std::string_view text, Suspects& suspects) {
  const model::NameKey nick = sighting.sender->nick_key;
  if (suspects.contains(nick)) {
    sighting.is_regular = false;
    if (sighting.new_nick != 0) suspects.insert(sighting.new_nick);
  }
  if (sighting.sender->has_host && !open_->episode.has(nick) &&
      open_->hosts.size() < Episode::kMostSources) {
    ++open_->hosts[host_key_of(sighting)];
  }
  open_->episode.add(sighting, text);
}

void BurstWatch::close(Suspects& suspects) {
  const std::unique_ptr<Open> open = std::move(open_);
  const Floor& floor = floor_of(kind_);
  std::vector<Source> sources = open->episode.sources();
  std::erase_if(sources, [&](const Source& source) {
    return source.is_regular && source.events < floor.for_a_regular;
  });
  if (kind_ == IncidentKind::kMessageFlood) remove_talkers(sources, suspects);
  remove_passers_by(sources);
  if (events_of(sources) * 3 < static_cast<std::uint64_t>(floor.in_short) * 2) {
    // Regulars all talking at once are a flood only far beyond any doubt.
    if (open->peak.ratio < 2.5) return;
    sources = open->episode.sources();
  }
  if (sources.size() < floor.sources) return;
  // While the normal is still unknown, a busy channel's own talk looks like a slight flood.
  const bool is_clear =
      open->peak.ratio >= 1.5 && (open->normal > 0 || kind_ != IncidentKind::kMessageFlood);
  for (const Source& source : sources) {
    if (is_clear && !source.is_regular) suspects.insert(source.sender->nick_key);
  }

  Incident incident = std::move(open->episode).finish(std::move(sources));
  incident.peak = open->peak.events;
  incident.seconds = open->peak.seconds;
  incident.normal = static_cast<int>(std::lround(open->normal * incident.seconds / 60));
  closed_.add(std::move(incident));
}

void BurstWatch::finish(const Context& context, std::vector<Incident>& incidents) {
  if (open_) close(context.suspects);
  std::vector<Incident> closed = closed_.take();
  const double normal = closed.empty() ? 0 : normal_.overall(context.active_minutes);
  for (Incident& incident : closed) {
    if (incident.peak < threshold(incident.seconds, normal)) continue;
    incident.normal =
        std::max(incident.normal, static_cast<int>(std::lround(normal * incident.seconds / 60)));
    incidents.push_back(std::move(incident));
  }
}

}  // namespace highwater::findings
