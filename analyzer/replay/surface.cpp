#include "analyzer/replay/surface.hpp"

#include <algorithm>

namespace highwater::replay {

Surface::Surface(std::span<const int> windows, std::span<const FloodSpan> floods,
                 bool counts_repeats)
    : windows_(windows.size()),
      counts_repeats_(counts_repeats),
      floods_(floods),
      counters_(model::kChannelFloodTypes * windows.size()) {
  last_flooded_.fill(-(Seconds{1} << 60));
  for (std::size_t index = 0; index <= model::kFloodTypes; ++index) {
    const auto type = static_cast<FloodType>(index);
    for (const int seconds : type == FloodType::kThrottle ? kThrottleWindows : windows) {
      cells_.push_back(
          {.type = type, .seconds = seconds, .floods = std::vector<int>(floods.size())});
    }
  }
}

void Surface::locate(const Step& step) {
  const model::Millis time = step.moment.time;
  if (floods_.empty() || time == located_) return;
  located_ = time;
  current_.clear();
  for (std::size_t i = 0; i < floods_.size() && floods_[i].period.first <= time; ++i) {
    if (time <= floods_[i].period.last) current_.push_back(i);
  }
}

void Surface::raise(Cell& cell, Counter::Reading reading, const Step& step) {
  if (reading.most > cell.whole.count) {
    cell.whole = {reading.most, cell.whole.at_least, step.moment.time, step.place};
  }
  cell.whole.at_least = std::max(cell.whole.at_least, reading.least);
  Seconds& last_flooded = last_flooded_[index_of(cell.type)];
  for (const std::size_t flood : current_) {
    if (!floods_[flood].covers(cell.type)) continue;
    cell.floods[flood] = std::max(cell.floods[flood], reading.least);
    last_flooded = step.moment.when.latest;
  }
  // A window that began in a flood still counts its lines.
  if (step.moment.when.earliest - last_flooded >= cell.seconds)
    cell.quiet = std::max(cell.quiet, reading.most);
}

void Surface::count(FloodType type, const Step& step, bool is_doubtful) {
  locate(step);
  for (std::size_t i = index_of(type) * windows_; i < (index_of(type) + 1) * windows_; ++i) {
    raise(cells_[i], counters_[i].count(step.moment.when, {cells_[i].seconds}, is_doubtful), step);
  }
}

void Surface::speak(const Step& step, MemberCounters& member) {
  locate(step);
  member.lines.resize(windows_);
  std::optional<MemberWindow::Repeat> repeat;
  if (counts_repeats_) repeat = {Counter::kNoLimit, text_hash_of(step.event)};
  for (std::size_t i = 0; i < windows_; ++i) {
    Cell& lines = cells_[index_of(FloodType::kText) * windows_ + i];
    const MemberWindow::Readings readings =
        member.lines[i].count(step.moment.when, {lines.seconds}, repeat);
    raise(lines, readings.lines, step);
    if (repeat) raise(cells_[index_of(FloodType::kRepeat) * windows_ + i], readings.repeats, step);
  }
}

void Surface::join(const Step& step, MemberCounters& member) {
  locate(step);
  for (std::size_t i = 0; i < member.joins.size(); ++i) {
    Cell& cell = cells_[model::kFloodTypes * windows_ + i];
    raise(cell, member.joins[i].count(step.moment.when, {cell.seconds}), step);
  }
}

void Surface::zero(std::uint8_t types) {
  for (std::size_t i = 0; i < counters_.size(); ++i) {
    if ((types & bit_of(cells_[i].type)) != 0) counters_[i].reset();
  }
}

}  // namespace highwater::replay
