#include "analyzer/replay/gate.hpp"

#include "analyzer/replay/flood_guard.hpp"

namespace highwater::replay {

using matcher::Act;

bool Gate::invites(const model::Sender& sender) const {
  return (sender.judgement != nullptr && sender.judgement->is_invited) ||
         (channel_.lists && channel_.lists->invites(sender));
}

bool Gate::finds_ban(const model::Sender& sender, Act act, bool has_voice) const {
  Verdict found;
  if (const model::Judgement* const judgement = sender.judgement) {
    const auto occasion = static_cast<std::size_t>(act);
    if (judgement->is_excepted[occasion]) return false;
    const bool is_spared = act == Act::kNick && has_voice && judgement->nick_ban_spares_voice;
    if (judgement->ban[occasion] != model::kNoRule && !is_spared) {
      found.blocked_by = Cause::rule(judgement->ban[occasion]);
    }
  }
  if (!found.blocked_by && has_locks()) finds_flood_ban(sender, act, has_voice, found);
  if (!found.blocked_by && found.doubt == 0) return false;
  if (channel_.lists && channel_.lists->excepts(sender, act)) return false;
  verdict_.doubt |= found.doubt;
  verdict_.blocked_by = found.blocked_by;
  return static_cast<bool>(found.blocked_by);
}

bool Gate::finds_flood_ban(const model::Sender& sender, Act act, bool has_voice,
                           Verdict& found) const {
  const Locks& locks = *channel_.locks;
  const Span when = step_.moment.when;
  if (locks.has_host_bans()) {
    // A ban on someone whose host the log lacked still holds when a later line shows it.
    for (const model::NameKey key : {ban_key_of(sender), ~sender.nick_key}) {
      const Locks::Hold* const ban = locks.host_ban(key);
      if (ban != nullptr && ban->stops(when, found)) return true;
    }
  }
  if (sender.is_identified) return false;
  return locks[Lock::kJoinBan].stops(when, found) ||
         (act == Act::kSpeak && locks[Lock::kSpeechBan].stops(when, found)) ||
         (act == Act::kNick && !has_voice && locks[Lock::kNickBan].stops(when, found));
}

}  // namespace highwater::replay
