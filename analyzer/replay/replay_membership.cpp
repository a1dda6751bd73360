// What the server does as users come, go and change nick, in the order of its checks.
#include <algorithm>
#include <span>

#include "analyzer/replay/gate.hpp"
#include "analyzer/replay/replay.hpp"

namespace highwater::replay {
namespace {

using matcher::Act;

constexpr Seconds kSplitGrace = 75;

// The memberships that a quit or nick change is seen in: one channel's, or all.
std::span<Member> memberships(Roster& roster, User& user, Channel* channel) {
  if (channel != nullptr) return {&roster.member(user, *channel), 1};
  return user.members;
}

// Nobody sees the line of a user who was kept out of every channel.
Cause kept_out_of_all(std::span<const Member> members) {
  Cause cause;
  for (const Member& member : members) {
    if (!member.is_present) continue;
    if (!member.kept_out_by) return {};
    // The lowest, since the order of the memberships is not the same on every run.
    const Cause own = member.kept_out_by;
    if (!cause || std::pair(own.kind, own.id) < std::pair(cause.kind, cause.id)) cause = own;
  }
  return cause;
}

}  // namespace

Certainty Replay::is_in_split_grace(Span when) const {
  if (policy_.ircd != matcher::Ircd::kUnreal6 || !last_split_ ||
      when.earliest - last_split_->latest >= kSplitGrace) {
    return Certainty::kNo;
  }
  return when.latest - last_split_->earliest < kSplitGrace ? Certainty::kCertain
                                                           : Certainty::kPossible;
}

[[gnu::flatten, gnu::hot]] void Replay::join(const Turn& turn, Channel& channel) {
  const Step& step = turn.step;
  Verdict& verdict = turn.verdict;
  const auto [member, is_return] = roster_.join(turn.user, channel, step);
  verdict.is_return = is_return;
  if (step.event.status) Roster::show_status(member, *step.event.status);
  if (is_return) {
    member.kept_out_by = verdict.blocked_by;
    return;
  }
  channel.logged_modes &= ~bit_of(Lock::kInviteOnly);
  if (!turn.is_selected) return;

  marks_.join(step, turn.user, member);
  const Certainty grace = is_in_split_grace(step.moment.when);
  if (grace != Certainty::kCertain) {
    marks_.count(FloodType::kJoin, step, channel, *turn.user.sender, grace == Certainty::kPossible);
  }
  if (verdict.blocked_by || stops_join(turn, member)) {
    member.kept_out_by = verdict.blocked_by;
    member.status = 0;
    return;
  }
  member.doubt = verdict.doubt;
  FloodGuard::count_join(step, member, verdict.doubt);
  if (grace == Certainty::kCertain) return;
  guard_.count(FloodType::kJoin, step, channel, turn.user.judged(),
               grace == Certainty::kPossible ? kEveryDoubt : verdict.doubt);
}

bool Replay::stops_join(const Turn& turn, Member& member) {
  const Channel& channel = *member.channel;
  if (channel.denied_by != model::kNoRule) {
    turn.verdict.blocked_by = Cause::rule(channel.denied_by);
    return true;
  }
  const model::Sender& sender = turn.user.judged();
  const Gate gate(turn.step, channel, turn.verdict);
  const bool is_six = policy_.ircd == matcher::Ircd::kUnreal6;
  const auto is_throttled = [&] {
    return guard_.stops_join(turn.step, member, sender, turn.verdict);
  };
  return (channel.locks && !gate.invites(sender) && gate.is_locked(Lock::kInviteOnly)) ||
         (!sender.is_identified && gate.is_locked(Lock::kIdentifiedJoin)) ||
         (is_six && is_throttled()) || gate.bans(sender, Act::kJoin) || (!is_six && is_throttled());
}

void Replay::knock(const Turn& turn, Channel& channel) {
  channel.logged_modes &= ~bit_of(Lock::kNoKnock);
  if (!turn.is_selected) return;
  marks_.count(FloodType::kKnock, turn.step, channel, *turn.user.sender);
  Verdict& verdict = turn.verdict;
  if (verdict.blocked_by) return;
  // A knock in the log shows that the channel was +i, whether or not we saw that set.
  if (channel.is_reopened && !(*channel.locks)[Lock::kInviteOnly].is_set()) {
    verdict.blocked_by = {Cause::Kind::kOpenChannel};
    return;
  }
  const Gate gate(turn.step, channel, verdict);
  if (gate.is_locked(Lock::kNoKnock) || gate.bans(turn.user.judged(), Act::kJoin)) return;
  guard_.count(FloodType::kKnock, turn.step, channel, turn.user.judged(), verdict.doubt);
}

[[gnu::flatten, gnu::hot]] void Replay::part(const Turn& turn, Channel& channel) {
  Member& member = roster_.member(turn.user, channel);
  if (turn.is_selected && !turn.verdict.blocked_by) {
    turn.verdict.blocked_by = member.kept_out_by;
    turn.verdict.doubt = member.doubt;
    // A filter takes the reason off a part, and may punish, but the part goes through.
    if (!member.kept_out_by) server_.filter(turn.user, turn.step);
  }
  Roster::leave(member);
}

[[gnu::flatten, gnu::hot]] void Replay::quit(const Turn& turn, Channel* channel) {
  const bool is_netsplit = turn.step.event.is_netsplit;
  const std::span<Member> members = memberships(roster_, turn.user, channel);
  if (turn.is_selected && !turn.verdict.blocked_by) {
    turn.verdict.blocked_by = kept_out_of_all(members);
    if (channel != nullptr) turn.verdict.doubt = members[0].doubt;
    if (!is_netsplit) server_.filter(turn.user, turn.step);
  }
  if (is_netsplit) {
    note_netsplit(turn.step.moment.when);
    for (const Member& member : members) {
      if (member.is_present && member.channel->is_selected)
        concerned_.push_back(member.channel->index);
    }
  }
  Roster::quit(turn.user, is_netsplit);
}

void Replay::change_nick(const Turn& turn, Channel* channel) {
  const Step& step = turn.step;
  User& user = turn.user;
  Verdict& verdict = turn.verdict;
  verdict.renamed = roster_.with_nick(*user.sender, step.event.target);
  // Some loggers do not name their own old nick.
  if (user.sender->nick_key == 0) return;

  std::vector<Member*> members;
  const std::span<Member> all = memberships(roster_, user, channel);
  for (Member& member : all) {
    if (member.is_present) members.push_back(&member);
  }
  std::sort(members.begin(), members.end(),
            [](const Member* a, const Member* b) { return a->channel->index < b->channel->index; });
  for (Member* member : members) {
    if (member->channel->is_selected) concerned_.push_back(member->channel->index);
    if (step.is_timed) guard_.run_timers(step, *member->channel);
    if (member->logged_status < model::kOp) {
      member->channel->logged_modes &= ~bit_of(Lock::kNoNickChange);
    }
    if (turn.is_selected && member->channel->is_selected && member->logged_status == 0) {
      marks_.count(FloodType::kNick, step, *member->channel, *user.sender);
    }
  }

  const model::Judgement* const judgement = verdict.renamed->judgement;
  if (turn.is_selected && !verdict.blocked_by && judgement != nullptr) {
    const model::RuleId rule = std::min(judgement->nick_refused_by, judgement->barred_by);
    if (rule != model::kNoRule) verdict.blocked_by = Cause::rule(rule);
  }
  std::erase_if(members, [](const Member* member) {
    return member->kept_out_by || !member->channel->is_selected;
  });
  const bool is_refused =
      turn.is_selected &&
      (verdict.blocked_by || std::any_of(members.begin(), members.end(), [&](Member* member) {
         return stops_nick_change(turn, *member);
       }));
  if (turn.is_selected && !is_refused) {
    verdict.blocked_by = kept_out_of_all(all);
    for (const Member* member : members) {
      if (member->status != 0) continue;
      guard_.count(FloodType::kNick, step, *member->channel, user.judged(),
                   verdict.doubt | member->doubt);
    }
  }
  if (is_refused || user.extras)
    user.with_extras().unrenamed = is_refused ? &user.judged() : nullptr;
  roster_.rename(user, verdict.renamed);
}

bool Replay::stops_nick_change(const Turn& turn, Member& member) {
  const Gate gate(turn.step, *member.channel, turn.verdict);
  const bool has_voice = member.status != 0;
  if (member.status < model::kHalfop && (gate.bans(turn.user.judged(), Act::kNick, has_voice) ||
                                         gate.bans(*turn.verdict.renamed, Act::kNick, has_voice))) {
    return true;
  }
  return member.status < model::kOp && gate.is_locked(Lock::kNoNickChange);
}

}  // namespace highwater::replay
