#include "analyzer/replay/flood_guard.hpp"

#include <fmt/core.h>

namespace highwater::replay {
namespace {

using model::Sender;

constexpr int kGroupBanMinutes = 15;

bool is_doubtful(Doubt doubt, FloodType type) { return (doubt & ~bit_of(type)) != 0; }

Locks& locks_of(Channel& channel) {
  if (!channel.locks) channel.locks = std::make_unique<Locks>();
  channel.has_live_locks = true;
  return *channel.locks;
}

void zero_counts(Channel& channel, std::uint8_t types) {
  for (std::size_t type = 0; type < channel.counts.size(); ++type) {
    if ((types & bit_of(static_cast<FloodType>(type))) == 0) continue;
    channel.counts[type].counter.reset();
    channel.counts[type].identified = 0;
  }
}

// A lock that may still be on cannot certainly be set again.
Certainty given(const Locks::Hold& hold, Certainty firing) {
  return hold.is_set() ? Certainty::kPossible : firing;
}

bool is_surely_on(const Locks::Hold& hold, const Step& step) {
  return hold.at(step.moment.when) == Certainty::kCertain;
}

}  // namespace

model::NameKey ban_key_of(const Sender& sender) {
  return sender.has_host ? model::key_of(sender.identity().host) : ~sender.nick_key;
}

void FloodGuard::count(FloodType type, const Step& step, Channel& channel, const Sender& sender,
                       Doubt doubt) {
  if (!step.is_timed || (channel.exemptions(sender) & bit_of(type)) != 0) return;
  count_unexempt(type, step, channel, sender, sender.is_identified, doubt);
}

void FloodGuard::count_unexempt(FloodType type, const Step& step, Channel& channel,
                                const Sender& sender, bool is_identified, Doubt doubt) {
  const std::optional<Limit>& limit = channel.policy->flood[type];
  if (!limit) return;
  Channel::Count& count = channel.counts[index_of(type)];
  const Counter::Reading reading = count.counter.count(
      step.moment.when, {limit->seconds, limit->count}, is_doubtful(doubt, type));
  count.identified = std::min(count.identified, reading.most - 1) + (is_identified ? 1 : 0);
  if (reading.over == Certainty::kNo) return;
  lock_channel({type, reading.over, step, channel, sender}, reading.most, count.identified);
}

void FloodGuard::lock_channel(const Excess& excess, int count, int identified) {
  const Limit& limit = *excess.channel.policy->flood[excess.type];
  const Lock lock = *lock_of_mode(limit.action);
  Locks& locks = locks_of(excess.channel);
  if ((excess.channel.logged_modes & bit_of(lock)) != 0 || is_surely_on(locks[lock], excess.step)) {
    return;
  }
  Excess firing = excess;
  firing.certainty = given(locks[lock], excess.certainty);
  if (excess.channel.policy->ircd == matcher::Ircd::kUnreal6 &&
      ban_unknown_users(firing, count, identified) && identified <= limit.count) {
    return;
  }
  const Locks::Term term = limit.minutes != 0
                               ? Locks::Term{limit.minutes}
                               : Locks::Term{excess.channel.policy->unlock_minutes, true};
  locks.set(lock, excess.step, journal_, record(firing, {'+', limit.action}), term);
}

// 6 would rather ban unknown users than lock everyone out. True if that ban is now listed.
bool FloodGuard::ban_unknown_users(const Excess& excess, int count, int identified) {
  Lock lock = Lock::kJoinBan;
  std::string_view scope;
  if (excess.type == FloodType::kMessage) {
    lock = Lock::kSpeechBan;
    scope = "~quiet:";
  } else if (excess.type == FloodType::kNick) {
    lock = Lock::kNickBan;
    scope = "~nickchange:";
  } else if (excess.type != FloodType::kJoin) {
    return false;
  }
  Locks& locks = *excess.channel.locks;
  if (is_surely_on(locks[lock], excess.step)) return true;
  if ((count - identified) * 4 < count * 3) return locks[lock].is_set();

  const int own_minutes = excess.channel.policy->flood[excess.type]->minutes;
  const int minutes = own_minutes != 0 ? own_minutes : kGroupBanMinutes;
  std::string mask = fmt::format("~time:{}:{}~security-group:unknown-users", minutes, scope);
  Excess firing = excess;
  firing.certainty = given(locks[lock], excess.certainty);
  locks.set(lock, excess.step, journal_, record(firing, "ban", std::move(mask)), {minutes});
  return true;
}

bool FloodGuard::stops_text(const Step& step, Member& member, const Sender& sender,
                            Verdict& verdict) {
  const std::optional<Limit>& lines = member.channel->policy->flood[FloodType::kText];
  const std::optional<Limit>& repeats = member.channel->policy->flood[FloodType::kRepeat];
  if ((!lines && !repeats) || !step.is_timed || member.status >= model::kHalfop ||
      sender.nick_key == 0) {
    return false;
  }
  std::optional<MemberWindow::Repeat> repeat;
  if (repeats) repeat = {repeats->count, text_hash_of(step.event)};
  const Counter::Window window =
      lines ? Counter::Window{lines->seconds, lines->count} : Counter::Window{repeats->seconds};
  const Doubt own_types = bit_of(FloodType::kText) | bit_of(FloodType::kRepeat);
  const MemberWindow::Readings readings = member.with_extras().window.count(
      step.moment.when, window, repeat, (verdict.doubt & ~own_types) != 0);

  const bool is_repeat = readings.repeats.over >= readings.lines.over;
  const FloodType type = is_repeat ? FloodType::kRepeat : FloodType::kText;
  const Certainty over = is_repeat ? readings.repeats.over : readings.lines.over;
  if (over == Certainty::kNo) return false;
  if ((member.channel->exemptions(sender) & bit_of(type)) != 0) {
    member.with_extras().window.reset();
    return false;
  }

  const FiringId firing = punish({type, over, step, *member.channel, sender});
  const bool kicks = member.channel->policy->flood[type]->action != 'd';
  if (over == Certainty::kPossible) {
    verdict.doubt |= bit_of(type);
    if (kicks) member.doubt |= bit_of(type);
    return false;
  }
  verdict.blocked_by = Cause::firing(firing);
  if (kicks) {
    member.kept_out_by = verdict.blocked_by;
    member.status = 0;
  }
  return true;
}

FiringId FloodGuard::punish(const Excess& excess) {
  const Limit& limit = *excess.channel.policy->flood[excess.type];
  if (limit.action != 'b') return record(excess, limit.action == 'd' ? "drop" : "kick");

  std::string mask;
  if (excess.sender.has_host) {
    if (limit.minutes != 0) mask = fmt::format("~time:{}:", limit.minutes);
    mask.append("*!*@").append(excess.sender.identity().host);
  }
  Locks& locks = locks_of(excess.channel);
  const model::NameKey host = ban_key_of(excess.sender);
  const Locks::Hold* const listed = locks.host_ban(host);
  if (excess.channel.policy->ircd == matcher::Ircd::kUnreal6 &&
      ((listed != nullptr && listed->is_set()) ||
       (excess.channel.lists && excess.channel.lists->has_ban(mask)))) {
    return record(excess, "kick");
  }
  const FiringId firing = record(excess, "ban", std::move(mask));
  locks.ban_host(host, excess.step, journal_, firing, {limit.minutes});
  return firing;
}

bool FloodGuard::stops_join(const Step& step, Member& member, const Sender& sender,
                            Verdict& verdict) {
  const std::optional<Throttle>& throttle = member.channel->policy->throttle;
  if (!throttle || !step.is_timed) return false;
  Certainty over =
      member.throttle.would_exceed(step.moment.when, {throttle->seconds, throttle->joins});
  if (over == Certainty::kNo) return false;
  if (is_doubtful(verdict.doubt, FloodType::kThrottle)) over = Certainty::kPossible;
  const FiringId firing =
      record({FloodType::kThrottle, over, step, *member.channel, sender}, "deny");
  if (over == Certainty::kPossible) {
    verdict.doubt |= bit_of(FloodType::kThrottle);
    return false;
  }
  verdict.blocked_by = Cause::firing(firing);
  return true;
}

void FloodGuard::count_join(const Step& step, Member& member, Doubt doubt) {
  const std::optional<Throttle>& throttle = member.channel->policy->throttle;
  if (!throttle || !step.is_timed) return;
  member.throttle.count(step.moment.when, {throttle->seconds, throttle->joins},
                        is_doubtful(doubt, FloodType::kThrottle));
}

FiringId FloodGuard::record(const Excess& excess, std::string action, std::string mask) {
  const bool is_one_users = index_of(excess.type) >= model::kChannelFloodTypes;
  return journal_.record(excess.step,
                         {.channel = excess.channel.index,
                          .type = excess.type,
                          .is_certain = excess.certainty == Certainty::kCertain,
                          .action = std::move(action),
                          .mask = std::move(mask),
                          .nick = std::string(excess.step.event.sender->identity().nick)},
                         is_one_users ? excess.sender.nick_key : 0);
}

void FloodGuard::lift(Channel& channel, Seconds now) {
  const Locks::Lifts lifts = channel.locks->run_timers(now, channel.logged_modes, journal_);
  channel.has_live_locks = channel.locks->is_live();
  if ((lifts.locks & bit_of(Lock::kInviteOnly)) != 0) channel.is_reopened = true;
  channel.logged_modes &= ~lifts.locks;
  zero_counts(channel, lifts.zeroed);
  for (std::size_t type = 0; type < channel.counts.size(); ++type) {
    if ((lifts.loosened & bit_of(static_cast<FloodType>(type))) != 0) {
      channel.counts[type].counter.loosen();
    }
  }
}

void FloodGuard::unset(Channel& channel, Lock lock) {
  zero_counts(channel, counts_zeroed_by(lock));
  if (!channel.locks) return;
  channel.locks->unset(lock);
  if (lock == Lock::kInviteOnly) channel.locks->unset_keeping_timer(Lock::kNoKnock);
}

}  // namespace highwater::replay
