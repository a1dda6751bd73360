#include "analyzer/rules/cost/rate_meter.hpp"

#include <algorithm>

namespace highwater::rules::cost {
namespace {

using model::Seconds;

constexpr Seconds kMinuteSlack = 59;

// However the lines fall into so many seconds, one of them holds this many.
std::uint64_t fullest_of(std::uint64_t lines, Seconds seconds) {
  return (lines + static_cast<std::uint64_t>(seconds) - 1) / static_cast<std::uint64_t>(seconds);
}

}  // namespace

std::pair<Seconds, Seconds> RateMeter::bin_of(Seconds second) const {
  const Seconds start = second & -width_;  // The width is a power of two.
  return sharp_.contains(start) ? std::pair(second, Seconds{1}) : std::pair(start, width_);
}

void RateMeter::add(Seconds first, Seconds slack) {
  ++lines_;
  seconds_.add({first, first + slack});
  Bin& bin = bins_[bin_of(first).first];
  ++bin.opened;
  if (slack <= kMinuteSlack) ++bin.near;
  if (slack == 0) ++bin.exact;
  ++(slack == 0 ? bin : bins_[bin_of(first + slack).first]).closed;
  while (bins_.size() > most_bins_ && sharp_.empty()) widen();
}

void RateMeter::widen() {
  width_ *= 2;
  for (const auto& [start, narrow] : std::exchange(bins_, {})) {
    Bin& wide = bins_[bin_of(start).first];
    wide.opened += narrow.opened;
    wide.closed += narrow.closed;
    wide.exact += narrow.exact;
    wide.near += narrow.near;
  }
}

std::vector<RateMeter::Level> RateMeter::levels() const {
  std::vector<Level> levels;
  levels.reserve(bins_.size());
  for (const auto& [start, bin] : bins_) levels.push_back({start, 0, 0});
  std::ranges::sort(levels, {}, &Level::start);
  std::uint64_t open = 0;
  for (Level& level : levels) {
    const Bin& bin = bins_.at(level.start);
    const Seconds width = bin_of(level.start).second;
    level.at_least =
        std::max(fullest_of(bin.exact, width), fullest_of(bin.near, width + kMinuteSlack));
    level.at_most = open + bin.opened;
    open = level.at_most - bin.closed;
  }
  return levels;
}

std::optional<Rate> RateMeter::rate() const {
  if (lines_ == 0) return std::nullopt;
  Rate rate{.lines = lines_, .seconds = seconds_.last - seconds_.first + 1};
  rate.peak_at_least = fullest_of(lines_, rate.seconds);
  for (const Level& level : levels()) {
    rate.peak_at_least = std::max(rate.peak_at_least, level.at_least);
    if (level.at_most <= rate.peak) continue;
    rate.peak = level.at_most;
    rate.peak_time = level.start * model::kSecond;
  }
  return rate;
}

RateMeter RateMeter::sharpened() const {
  std::vector<Level> busiest = levels();
  std::ranges::stable_sort(busiest, std::greater(), &Level::at_most);
  RateMeter meter(most_bins_);
  meter.width_ = width_;
  std::uint64_t added = 0;
  for (const Level& level : busiest) {
    const Bin& bin = bins_.at(level.start);
    const std::uint64_t ends = std::uint64_t{bin.opened} + bin.closed - bin.exact;
    added += std::min(ends, static_cast<std::uint64_t>(width_));
    if (added > most_bins_) break;
    meter.sharp_.insert(level.start);
  }
  return meter;
}

}  // namespace highwater::rules::cost
