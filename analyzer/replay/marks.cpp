#include "analyzer/replay/marks.hpp"

#include <algorithm>
#include <utility>

namespace highwater::replay {
namespace {

void raise(Peak& peak, Counter::Reading reading, const Step& step, const model::Sender& sender) {
  if (reading.most > peak.count) {
    peak = {reading.most, peak.at_least, step.moment.time, step.place, &sender};
  }
  peak.at_least = std::max(peak.at_least, reading.least);
}

}  // namespace

Marks::Marks(const Policy& policy)
    : counts_repeats_(policy.flood[FloodType::kRepeat].has_value()),
      surveys_repeats_(policy.ircd == matcher::Ircd::kUnreal6) {
  for (std::size_t type = 0; type < seconds_.size(); ++type) {
    seconds_[type] = policy.seconds_of(static_cast<FloodType>(type));
  }
}

void Marks::count(FloodType type, const Step& step, Channel& channel, const model::Sender& sender,
                  bool is_doubtful) {
  if (!step.is_timed || (channel.exemptions(sender) & bit_of(type)) != 0) return;
  if (channel.surface) {
    Tick& tick = add_tick(step, channel);
    tick.counted = bit_of(type);
    tick.is_doubtful = is_doubtful;
    return;
  }
  const std::size_t index = index_of(type);
  raise(channel.peaks[index],
        channel.counts[index].logged.count(step.moment.when, {seconds_[index]}, is_doubtful), step,
        sender);
}

Tick& Marks::add_tick(const Step& step, const Channel& channel) {
  Tick& tick = ticks_.emplace_back();
  tick.surface = channel.surface.get();
  tick.moment = step.moment;
  tick.place = step.place;
  return tick;
}

void Marks::add_line_tick(const Step& step, const User& user, Member& member) {
  Tick& tick = add_tick(step, *member.channel);
  tick.counted = bit_of(FloodType::kMessage);
  if (step.event.kind == model::Kind::kCtcp) tick.counted |= bit_of(FloodType::kCtcp);
  tick.counted &= ~member.channel->exemptions(*user.sender);
  if (user.sender->nick_key == 0) return;
  tick.act = Tick::Act::kLine;
  tick.is_first = !std::exchange(member.has_line_tick, true);
  tick.user = &user;
  if (surveys_repeats_) tick.text_hash = text_hash_of(step.event);
}

void Marks::join(const Step& step, const User& user, Member& member) {
  if (!step.is_timed || !member.channel->surface) return;
  Tick& tick = add_tick(step, *member.channel);
  tick.act = Tick::Act::kJoin;
  tick.is_first = !std::exchange(member.has_join_tick, true);
  tick.user = &user;
}

void Marks::zero(Channel& channel, std::uint8_t types) {
  if (channel.surface && types != 0) {
    ticks_.push_back({.surface = channel.surface.get(), .zeroed = types});
  }
  for (std::size_t type = 0; type < channel.counts.size(); ++type) {
    if ((types & bit_of(static_cast<FloodType>(type))) != 0) channel.counts[type].logged.reset();
  }
}

void Marks::speak_plainly(const Step& step, const User& user, Member& member) {
  if (member.logged_status >= model::kHalfop) return;
  Channel& channel = *member.channel;
  if (channel.surface) return add_line_tick(step, user, member);
  const auto mark = [&](FloodType type, Counter& counter) {
    const std::size_t index = index_of(type);
    raise(channel.peaks[index], counter.count(step.moment.when, {seconds_[index]}), step,
          *user.sender);
  };
  mark(FloodType::kMessage, channel.counts[index_of(FloodType::kMessage)].logged);
  mark(FloodType::kText, member.logged_lines);
}

void Marks::speak(const Step& step, const User& user, Member& member) {
  if (!step.is_timed || member.logged_status >= model::kHalfop) return;
  Channel& channel = *member.channel;
  if (channel.surface) return add_line_tick(step, user, member);
  const model::Sender& sender = *user.sender;
  count(FloodType::kMessage, step, channel, sender);
  if (step.event.kind == model::Kind::kCtcp) count(FloodType::kCtcp, step, channel, sender);
  if (sender.nick_key == 0) return;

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
