#include "analyzer/replay/locks.hpp"

#include <algorithm>

#include "matcher/ascii.hpp"

namespace highwater::replay {

std::optional<Lock> lock_of_mode(char letter) {
  const std::size_t index = std::string_view("iRmMCNK").find(letter);
  if (index == std::string_view::npos) return std::nullopt;
  return static_cast<Lock>(index);
}

std::uint8_t counts_zeroed_by(Lock lock) {
  constexpr auto kTypes =
      std::to_array<std::string_view>({"j", "j", "mc", "mc", "c", "n", "k", "", "", ""});
  return model::flood_bits(kTypes[static_cast<std::size_t>(lock)]);
}

Certainty Locks::Hold::at(Span when) const {
  if (is_set()) return when.latest < sure_until_ ? Certainty::kCertain : Certainty::kPossible;
  return doubt_ != 0 ? Certainty::kPossible : Certainty::kNo;
}

bool Locks::Hold::stops(Span when, Verdict& verdict) const {
  if (at(when) == Certainty::kCertain) {
    verdict.blocked_by = Cause::firing(firing_);
    return true;
  }
  verdict.doubt |= is_set() ? kEveryDoubt : doubt_;
  return false;
}

const Locks::Hold* Locks::host_ban(model::NameKey host) const {
  const auto found = host_bans_.find(host);
  return found == host_bans_.end() ? nullptr : &found->second;
}

void Locks::set(Lock lock, const Step& step, const Journal& journal, FiringId firing, Term term) {
  apply(holds_[static_cast<std::size_t>(lock)], step, journal[firing], firing, term);
}

void Locks::ban_host(model::NameKey host, const Step& step, const Journal& journal, FiringId firing,
                     Term term) {
  apply(host_bans_[host], step, journal[firing], firing, term);
}

void Locks::apply(Hold& hold, const Step& step, const Firing& firing, FiringId id, Term term) {
  const Seconds length = Seconds{60} * term.minutes;
  const Seconds end = length == 0 ? kForever : step.moment.when.latest + length;
  next_due_ = std::min(next_due_, end);
  hold.mask_ = firing.mask;
  if (!firing.is_certain) {
    hold.doubt_ |= bit_of(firing.type);
    hold.maybe_until_ = std::max(hold.maybe_until_, end);
    return;
  }
  hold.firing_ = id;
  hold.doubt_ = 0;
  hold.maybe_until_ = 0;
  hold.sure_until_ = hold.due_;
  if (length == 0) return;
  hold.sure_until_ = firing.earliest_second + length;
  hold.timer_ = id;
  hold.due_ = end;
  hold.lift_time_ = (model::floor_div(step.moment.time, model::kSecond) + length) * model::kSecond;
  hold.is_operators_ = term.is_operators;
}

void Locks::unset(Lock lock) { holds_[static_cast<std::size_t>(lock)] = {}; }

void Locks::unset_keeping_timer(Lock lock) {
  Hold& hold = holds_[static_cast<std::size_t>(lock)];
  hold.firing_ = kNoFiring;
  hold.doubt_ = 0;
}

void Locks::remove_ban(std::string_view mask) {
  if (mask.empty()) return;
  for (Hold& hold : holds_) {
    if (matcher::equal_ignoring_case(hold.mask_, mask)) hold = {};
  }
  const auto found = host_bans_.find(model::key_of(mask.substr(mask.rfind('@') + 1)));
  if (found != host_bans_.end() && matcher::equal_ignoring_case(found->second.mask_, mask)) {
    host_bans_.erase(found);
  }
}

bool Locks::run_timer(Hold& hold, Seconds now, bool is_logged, Journal& journal, Lifts& lifts) {
  if (hold.doubt_ != 0 && now >= hold.maybe_until_) {
    lifts.loosened |= hold.doubt_;
    hold.doubt_ = 0;
  }
  if (hold.doubt_ != 0) next_due_ = std::min(next_due_, hold.maybe_until_);
  if (now < hold.due_) {
    next_due_ = std::min(next_due_, hold.due_);
    return false;
  }
  if (hold.is_set() || is_logged) {
    journal[hold.timer_].lifted = hold.lift_time_;
    journal[hold.timer_].is_lifted_by_operator = hold.is_operators_;
  }
  hold.firing_ = hold.timer_ = kNoFiring;
  hold.due_ = kForever;
  return true;
}

bool Locks::is_live() const {
  const auto may_hold = [](const Hold& hold) { return hold.is_set() || hold.doubt_ != 0; };
  return next_due_ != kForever || has_host_bans() || std::ranges::any_of(holds_, may_hold);
}

Locks::Lifts Locks::run_timers(Seconds now, std::uint16_t logged_modes, Journal& journal) {
  Lifts lifts;
  next_due_ = kForever;
  for (std::size_t i = 0; i < holds_.size(); ++i) {
    const auto lock = static_cast<Lock>(i);
    if (!run_timer(holds_[i], now, (logged_modes & bit_of(lock)) != 0, journal, lifts)) continue;
    lifts.locks |= bit_of(lock);
    if (!holds_[i].is_operators_) continue;
    lifts.zeroed |= counts_zeroed_by(lock);
    if (lock == Lock::kInviteOnly) unset_keeping_timer(Lock::kNoKnock);
  }
  for (auto ban = host_bans_.begin(); ban != host_bans_.end();) {
    Hold& hold = ban->second;
    run_timer(hold, now, false, journal, lifts);
    const auto current = ban++;
    if (!hold.is_set() && hold.doubt_ == 0) host_bans_.erase(current);
  }
  return lifts;
}

void Locks::finish(std::uint16_t logged_modes, Journal& journal) {
  run_timers(kForever - 1, logged_modes, journal);
  for (const Hold& hold : holds_) {
    if (hold.is_set()) journal[hold.firing_].stays = true;
  }
}

}  // namespace highwater::replay
