#include "analyzer/replay/replay.hpp"

#include <algorithm>

namespace highwater::replay {

using model::Kind;

Replay::Replay(const Policy& policy, const rules::RuleSet& rules, model::SenderTable& senders,
               const Quota& quota)
    : policy_(policy),
      rules_(rules),
      roster_(senders, quota),
      marks_(policy),
      guard_(journal_),
      server_(rules) {}

Channel& Replay::add_channel(std::string_view name, const ChannelPlan* plan) {
  Channel& channel = channels_.emplace_back();
  channel.index = static_cast<std::uint32_t>(channels_.size() - 1);
  channel.has_known_floods = plan != nullptr && !plan->floods.empty();
  channel.policy = plan != nullptr ? &plan->policy : &policy_;
  if (plan != nullptr && !plan->windows.empty()) {
    channel.surface = std::make_unique<Surface>(plan->windows, plan->floods,
                                                policy_.ircd == matcher::Ircd::kUnreal6);
  }
  rename(channel, name);
  return channel;
}

void Replay::rename(Channel& channel, std::string_view name) const {
  channel.name = name;
  rules::RuleSet::ChannelJudgement judgement = rules_.judge_channel(name);
  channel.denied_by = judgement.denied_by;
  channel.rules = std::move(judgement.matches);
}

Verdict Replay::play(const Step& step, Channel* channel, bool is_selected, User* guess) {
  const model::Event& event = step.event;
  User& user = roster_.sender_of(event, guess);
  Verdict verdict{.sender = user.sender,
                  .earlier_lines = user.lines,
                  .is_regular = user.is_regular(step.moment.when.earliest)};
  concerned_.clear();
  if (is_selected) verdict.blocked_by = server_.bar_on(user, step);
  const Turn turn{step, user, is_selected, verdict};
  if (channel != nullptr && step.is_timed) guard_.run_timers(step, *channel);

  if (event.kind == Kind::kQuit) {
    quit(turn, channel);
  } else if (event.kind == Kind::kNick) {
    change_nick(turn, channel);
  } else if (channel == nullptr || event.kind == Kind::kConnect || event.kind == Kind::kAway) {
    if (is_selected && !verdict.blocked_by) verdict.blocked_by = server_.filter(user, step);
  } else if (model::occasion_of(event.kind) == model::Occasion::kSpeak) {
    if (!user.sender->is_server) speak(turn, *channel);
  } else if (event.kind == Kind::kJoin) {
    join(turn, *channel);
  } else if (event.kind == Kind::kPart) {
    part(turn, *channel);
  } else if (event.kind == Kind::kKnock) {
    knock(turn, *channel);
  } else if (event.kind == Kind::kTopic) {
    set_topic(turn, *channel);
  } else if (event.kind == Kind::kKick) {
    kick(step, *channel);
  } else if (event.kind == Kind::kMode) {
    change_modes(step, *channel);
  }

  if (verdict.blocked_by.kind == Cause::Kind::kFiring) ++journal_[verdict.blocked_by.id].blocked;
  return verdict;
}

void Replay::show_member(const model::Event& event, Channel& channel) {
  Member& member = roster_.member(roster_.sender_of(event), channel);
  member.is_status_known = true;
  member.status = member.logged_status = event.status.value_or(0);
}

void Replay::note_gap() {
  for (Channel& channel : channels_) channel.logged_modes = 0;
}

bool Replay::is_in_channel(const model::Event& event, bool selected_only) {
  const User* const user = roster_.find(event.nick_key);
  return user != nullptr &&
         std::any_of(user->members.begin(), user->members.end(), [&](const Member& member) {
           return member.is_present && (member.channel->is_selected || !selected_only);
         });
}

void Replay::kick(const Step& step, Channel& channel) {
  User* const victim = roster_.find(model::key_of(step.event.target));
  if (victim == nullptr) return;
  if (Member* const member = Roster::find_member(*victim, channel)) Roster::leave(*member);
}

void Replay::change_modes(const Step& step, Channel& channel) {
  for (const ModeChange& change : split_mode(step.event.text)) {
    if (model::status_of_mode(change.letter) != 0) {
      change_status(change, channel);
    } else if (change.letter == 'b' || change.letter == 'e' || change.letter == 'I') {
      if (!channel.lists) channel.lists = std::make_unique<LoggedLists>();
      channel.lists->apply(change, policy_.ircd);
      channel.has_flood_excepts = channel.lists->has_flood_excepts();
      if (change.letter == 'b' && !change.is_set && channel.locks) {
        channel.locks->remove_ban(change.parameter);
      }
    } else if (const std::optional<Lock> lock = lock_of_mode(change.letter)) {
      if (*lock == Lock::kInviteOnly) channel.is_reopened = false;
      if (change.is_set) {
        channel.logged_modes |= bit_of(*lock);
        continue;
      }
      channel.logged_modes &= ~bit_of(*lock);
      if (*lock == Lock::kInviteOnly) channel.logged_modes &= ~bit_of(Lock::kNoKnock);
      FloodGuard::unset(channel, *lock);
      marks_.zero(channel, counts_zeroed_by(*lock));
    }
  }
}

void Replay::change_status(const ModeChange& change, Channel& channel) {
  // On other servers `+q` is a list of masks.
  if (change.parameter.empty() || change.parameter.find_first_of("!@*$:") != std::string::npos) {
    return;
  }
  // The lines of one who finds no room are left out, so their status does not matter.
  const model::NameKey nick = model::key_of(change.parameter);
  if (!roster_.has_room_for(nick) || !roster_.has_room_in(channel, nick)) return;
  Member& member = roster_.member(roster_.named(change.parameter), channel);
  const model::Status bit = model::status_of_mode(change.letter);
  const auto apply = [&](model::Status status) -> model::Status {
    return change.is_set ? status | bit : status & ~bit;
  };
  member.logged_status = apply(member.logged_status);
  if (!member.kept_out_by) member.status = apply(member.status);
}

std::vector<Firing> Replay::finish() {
  for (Channel& channel : channels_) {
    if (channel.locks) channel.locks->finish(channel.logged_modes, journal_);
  }
  return journal_.take_sorted();
}

}  // namespace highwater::replay
