// What the server does with messages and topics, in the order of its checks.
#include "analyzer/replay/gate.hpp"
#include "analyzer/replay/replay.hpp"

namespace highwater::replay {
namespace {

using model::Kind;

// A line that the log's own modes should have stopped shows a status, or a lift, that we missed.
void learn_from_speech(const model::Event& event, Member& member) {
  Channel& channel = *member.channel;
  if (event.status) Roster::show_status(member, *event.status);
  if (channel.logged_modes == 0) return;
  if ((channel.logged_modes & bit_of(Lock::kModerated)) != 0 && member.logged_status == 0) {
    if (member.is_status_known) {
      channel.logged_modes &= ~bit_of(Lock::kModerated);
    } else {
      member.status = member.logged_status = model::kVoice;
    }
  }
  if (event.kind == Kind::kCtcp && member.logged_status < model::kOp) {
    channel.logged_modes &= ~bit_of(Lock::kNoCtcp);
  }
}

}  // namespace

void Replay::speak(const Turn& turn, Channel& channel) {
  const Step& step = turn.step;
  Member& member = roster_.member(turn.user, channel);
  learn_from_speech(step.event, member);
  turn.user.count_line(step.moment.when.earliest);
  if (member.is_status_known || member.logged_status != 0)
    turn.verdict.status = member.logged_status;
  if (!turn.is_selected) return;
  const bool is_counted = step.event.kind != Kind::kTagmsg;
  if (is_counted) marks_.speak(step, turn.user, member);

  Verdict& verdict = turn.verdict;
  if (verdict.blocked_by || stops_speech(turn, member)) return;
  verdict.blocked_by = server_.filter(turn.user, step);
  if (verdict.blocked_by || !is_counted || member.status >= model::kHalfop) return;
  guard_.count(FloodType::kMessage, step, channel, turn.user.judged(), verdict.doubt);
  if (step.event.kind == Kind::kCtcp) {
    guard_.count(FloodType::kCtcp, step, channel, turn.user.judged(), verdict.doubt);
  }
}

bool Replay::stops_speech(const Turn& turn, Member& member) {
  const Step& step = turn.step;
  const Channel& channel = *member.channel;
  const model::Sender& sender = turn.user.judged();
  Verdict& verdict = turn.verdict;
  verdict.doubt = member.doubt;
  verdict.blocked_by = member.kept_out_by;
  if (channel.denied_by != model::kNoRule) verdict.blocked_by = Cause::rule(channel.denied_by);
  if (verdict.blocked_by) return true;

  const Gate gate(step, channel, verdict);
  const bool has_voice = member.status != 0;
  if (!has_voice && gate.is_locked(Lock::kModerated)) return true;
  if (!has_voice && (channel.logged_modes & bit_of(Lock::kModerated)) != 0) {
    verdict.blocked_by = {Cause::Kind::kLostVoice};
    return true;
  }
  const bool is_six = policy_.ircd == matcher::Ircd::kUnreal6;
  const auto floods = [&] {
    return step.event.kind != Kind::kTagmsg && guard_.stops_text(step, member, sender, verdict);
  };
  const bool passes_no_ctcp = !is_six && member.status >= model::kOp;
  return (is_six && floods()) ||
         (!has_voice && !sender.is_identified && gate.is_locked(Lock::kIdentifiedSpeech)) ||
         (step.event.kind == Kind::kCtcp && !passes_no_ctcp && gate.is_locked(Lock::kNoCtcp)) ||
         (!has_voice && gate.bans(sender, matcher::Act::kSpeak)) || (!is_six && floods());
}

void Replay::set_topic(const Turn& turn, Channel& channel) {
  if (!turn.is_selected || turn.verdict.blocked_by || turn.user.sender->is_server) return;
  const Member* const member = Roster::find_member(turn.user, channel);
  if (member != nullptr) turn.verdict.blocked_by = member->kept_out_by;
  if (!turn.verdict.blocked_by) turn.verdict.blocked_by = server_.filter(turn.user, turn.step);
}

}  // namespace highwater::replay
