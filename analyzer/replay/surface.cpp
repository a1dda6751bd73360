#include "analyzer/replay/surface.hpp"

#include <algorithm>
#include <bit>

#include "matcher/prefetch.hpp"

namespace highwater::replay {

Surface::Surface(std::span<const int> windows, std::span<const FloodSpan> floods,
                 bool counts_repeats)
    : windows_(static_cast<std::uint16_t>(windows.size())),
      counts_repeats_(counts_repeats),
      longest_window_(windows.back()),
      floods_(floods) {
  last_flooded_.fill(-(Seconds{1} << 60));
  cells_.reserve(first_cell(FloodType::kThrottle) + kThrottleWindows.size());
  gauges_.reserve(cells_.capacity());
  for (std::size_t index = 0; index <= model::kFloodTypes; ++index) {
    const auto type = static_cast<FloodType>(index);
    for (const int seconds : type == FloodType::kThrottle ? kThrottleWindows : windows) {
      cells_.push_back(
          {.type = type, .seconds = seconds, .floods = std::vector<int>(floods.size())});
      gauges_.push_back({.seconds = seconds});
    }
  }
}

void Surface::raise(std::size_t index, Counter::Reading reading, const Tick& tick) {
  Cell& cell = cells_[index];
  if (reading.most > cell.whole.count) {
    cell.whole = {reading.most, cell.whole.at_least, tick.moment.time, tick.place};
  }
  cell.whole.at_least = std::max(cell.whole.at_least, reading.least);
  Seconds& last_flooded = last_flooded_[index_of(cell.type)];
  for (const std::size_t flood : floods_.at(tick.moment.time)) {
    if (!floods_[flood].covers(cell.type)) continue;
    cell.floods[flood] = std::max(cell.floods[flood], reading.least);
    last_flooded = tick.moment.when.latest;
  }
  // A window that began in a flood still counts its lines.
  if (tick.moment.when.earliest - last_flooded >= cell.seconds)
    cell.quiet = std::max(cell.quiet, reading.most);
  gauges_[index].quiet = cell.quiet;
  gauges_[index].at_least = cell.whole.at_least;
}

void Surface::count(const Tick& tick) {
  const bool is_flooded = is_in_flood(tick);
  for (unsigned types = tick.counted; types != 0; types &= types - 1) {
    const std::size_t first = first_cell(static_cast<FloodType>(std::countr_zero(types)));
    for (std::size_t i = first; i < first + windows_; ++i) {
      Gauge& gauge = gauges_[i];
      read(i, gauge.counter.count(tick.moment.when, {gauge.seconds}, tick.is_doubtful), tick,
           is_flooded);
    }
  }
}

void Surface::speak(const Tick& tick, LineCounters& member) {
  const bool is_flooded = is_in_flood(tick);
  member.resize(windows_);
  std::optional<MemberWindow::Repeat> repeat;
  if (counts_repeats_) repeat = {Counter::kNoLimit, tick.text_hash};
  for (std::size_t i = 0; i < windows_; ++i) {
    const std::size_t lines = first_cell(FloodType::kText) + i;
    const MemberWindow::Readings readings =
        member[i].count(tick.moment.when, {gauges_[lines].seconds}, repeat);
    read(lines, readings.lines, tick, is_flooded);
    if (repeat) read(first_cell(FloodType::kRepeat) + i, readings.repeats, tick, is_flooded);
  }
}

void Surface::join(const Tick& tick, JoinCounters& member) {
  const bool is_flooded = is_in_flood(tick);
  for (std::size_t i = 0; i < member.size(); ++i) {
    read(first_cell(FloodType::kThrottle) + i,
         member[i].count(tick.moment.when, {kThrottleWindows[i]}), tick, is_flooded);
  }
}

void Surface::zero(std::uint8_t types) {
  for (std::size_t i = 0; i < gauges_.size(); ++i) {
    if ((types & bit_of(cells_[i].type)) != 0) gauges_[i].counter.reset();
  }
}

void Surface::prefetch(bool is_join) const {
  for (const FloodType type : {is_join ? FloodType::kJoin : FloodType::kMessage,
                               is_join ? FloodType::kThrottle : FloodType::kText}) {
    const std::size_t size = type == FloodType::kThrottle ? kThrottleWindows.size() : windows_;
    matcher::prefetch_all(std::span(gauges_).subspan(first_cell(type), size));
  }
}

}  // namespace highwater::replay
