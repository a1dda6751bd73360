#include "analyzer/replay/marks.hpp"

#include <algorithm>

namespace highwater::replay {
namespace {

void raise(Peak& peak, Counter::Reading reading, const Step& step, const model::Sender& sender) {
  if (reading.most > peak.count) {
    peak = {reading.most, peak.at_least, step.moment.time, step.place, &sender};
  }
  peak.at_least = std::max(peak.at_least, reading.least);
}

}  // namespace

Marks::Marks(const Policy& policy) : counts_repeats_(policy.flood[FloodType::kRepeat].has_value()) {
  for (std::size_t type = 0; type < seconds_.size(); ++type) {
    seconds_[type] = policy.seconds_of(static_cast<FloodType>(type));
  }
}

void Marks::count(FloodType type, const Step& step, Channel& channel, const model::Sender& sender,
                  bool is_doubtful) const {
  if (!step.is_timed || (channel.exemptions(sender) & bit_of(type)) != 0) return;
  if (channel.surface) return channel.surface->count(type, step, is_doubtful);
  const std::size_t index = index_of(type);
  raise(channel.peaks[index],
        channel.counts[index].logged.count(step.moment.when, {seconds_[index]}, is_doubtful), step,
        sender);
}

void Marks::join(const Step& step, Member& member) {
  if (step.is_timed && member.channel->surface)
    member.channel->surface->join(step, member.with_extras().surveyed);
}

void Marks::zero(Channel& channel, std::uint8_t types) {
  if (channel.surface) channel.surface->zero(types);
  for (std::size_t type = 0; type < channel.counts.size(); ++type) {
    if ((types & bit_of(static_cast<FloodType>(type))) != 0) channel.counts[type].logged.reset();
  }
}

void Marks::speak(const Step& step, Member& member, const model::Sender& sender) const {
  if (!step.is_timed || member.logged_status >= model::kHalfop) return;
  Channel& channel = *member.channel;
  count(FloodType::kMessage, step, channel, sender);
  if (step.event.kind == model::Kind::kCtcp) count(FloodType::kCtcp, step, channel, sender);
  if (sender.nick_key == 0) return;
  if (channel.surface) return channel.surface->speak(step, member.with_extras().surveyed);

  const Counter::Window window{seconds_[index_of(FloodType::kText)]};
  const auto mark = [&](FloodType type, Counter::Reading reading) {
    if ((channel.exemptions(sender) & bit_of(type)) != 0) return;
    raise(channel.peaks[index_of(type)], reading, step, sender);
  };
  if (!counts_repeats_) {
    return mark(FloodType::kText, member.logged_lines.count(step.moment.when, window));
  }
  const MemberWindow::Readings readings = member.with_extras().logged_window.count(
      step.moment.when, window, {{Counter::kNoLimit, text_hash_of(step.event)}});
  mark(FloodType::kText, readings.lines);
  mark(FloodType::kRepeat, readings.repeats);
}

}  // namespace highwater::replay
