#include "datasets/planter.hpp"

#include <algorithm>
#include <utility>

namespace highwater::datasets {
namespace {

// Longer than the usual lock timers, so that one flood's lock does not hide the next.
constexpr Millis kCalmAfterFlood = 20 * kMinute;

}  // namespace

Planter::Planter(Network& network, std::span<const Filter> filters, Manifest& manifest,
                 Random& random)
    : network_(network), filters_(filters), manifest_(manifest), random_(random) {}

void Planter::deal() {
  for (const Plot& plot : plots()) {
    ChannelId channel = 0;
    while (channel < network_.channel_count() && !network_.archive().shows(channel, plot.needs)) {
      ++channel;
    }
    if (channel == network_.channel_count()) continue;
    deck_.push_back(&plot);
    std::swap(deck_[random_.below(deck_.size())], deck_.back());
  }
}

bool Planter::plant(Millis now) {
  if (deck_.empty()) deal();
  const Plot& plot = *deck_.back();

  // Busy and quiet channels are hit alike.
  const ChannelId channel = random_.one_in(2) ? network_.activity().draw(random_)
                                              : random_.below(network_.channel_count());
  Millis& reserved_until = network_.channel(channel).reserved_until;
  const bool is_flood = plot.kind != kNetsplit;
  if (!network_.archive().shows(channel, plot.needs)) return false;
  if (is_flood && now < reserved_until) return false;

  Script script = plot.write({network_, filters_, random_, channel, now});
  schedule(std::move(script.steps));
  if (script.incidents.empty()) return false;
  if (is_flood) reserved_until = script.incidents.front().end + kCalmAfterFlood;
  manifest_.add(plot.kind, script.incidents);
  deck_.pop_back();
  return true;
}

void Planter::schedule(std::vector<Step> steps) {
  std::map<UserId, Cue*> last_cues;
  for (Step& step : steps) {
    const Millis time = step.time;
    Cue& cue = cues_.emplace(time, Cue{std::move(step)})->second;
    Cue*& last = last_cues[cue.step.user];
    if (last == nullptr || last->step.time <= time) last = &cue;
  }
  for (const auto& [user, cue] : last_cues) cue->last_of_user = true;
}

void Planter::play_until(Millis time) {
  for (auto due = cues_.begin(); due != cues_.end() && due->first <= time; due = cues_.erase(due)) {
    const Cue& cue = due->second;
    network_.apply(cue.step);
    if (cue.last_of_user) network_.release(cue.step.user);
  }
}

}  // namespace highwater::datasets
