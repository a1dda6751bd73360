// Most of a log is members talking in calm channels. This plays such a line in a third of the
// instructions, and declines every other. `Replay::play` is its plain twin, and a test holds the
// two equal.
#include "analyzer/replay/replay.hpp"

namespace highwater::replay {
namespace {

bool is_usual(const User& user) {
  return user.is_plain && (!user.extras || (user.extras->unrenamed == nullptr &&
                                            user.extras->shunned_by == model::kNoRule));
}

bool is_usual(const Member& member) {
  return member.is_present && !member.kept_out_by && member.doubt == 0;
}

bool is_calm(const Channel& channel) {
  const FloodSetting& limits = channel.policy->flood;
  return channel.logged_modes == 0 && channel.denied_by == model::kNoRule &&
         !channel.has_live_locks && !channel.has_flood_excepts && !limits[FloodType::kText] &&
         !limits[FloodType::kRepeat];
}

}  // namespace

bool Replay::play_usual(const Step& step, User& user, Channel& channel, Verdict& verdict) {
  const model::Event& event = step.event;
  if (event.kind > model::Kind::kAction || !event.hits.empty() || user.written != event.sender ||
      !is_usual(user) || server_.has_bans() || marks_.counts_repeats()) {
    return false;
  }
  Member* const member = user.likely_member(channel);
  // Only a channel of this replay has members, and a policy.
  if (member == nullptr || member->channel != &channel) return false;
  if (!is_usual(*member) || !is_calm(channel)) return false;

  verdict.sender = user.sender;
  verdict.earlier_lines = user.lines;
  verdict.is_regular = user.is_regular(step.moment.when.earliest);
  if (event.status) Roster::show_status(*member, *event.status);
  user.count_line(step.moment.when.earliest);
  marks_.speak_plainly(step, user, *member);
  if (member->status < model::kHalfop) {
    guard_.count_unexempt(FloodType::kMessage, step, channel, *user.sender, user.is_identified, 0);
  }
  return true;
}

}  // namespace highwater::replay
