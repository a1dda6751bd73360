#pragma once

#include "analyzer/replay/roster.hpp"

namespace highwater::replay {

/// A channel's modes and bans, as one line meets them. Each question is true if the line is
/// surely refused, and leaves the cause, or the doubt, in the verdict.
class Gate {
 public:
  Gate(const Step& step, const Channel& channel, Verdict& verdict)
      : step_(step), channel_(channel), verdict_(verdict) {}

  bool is_locked(Lock lock) const {
    return has_locks() && (*channel_.locks)[lock].stops(step_.moment.when, verdict_);
  }

  bool bans(const model::Sender& sender, matcher::Act act, bool has_voice = false) const {
    return (sender.judgement != nullptr || has_locks()) && finds_ban(sender, act, has_voice);
  }

  bool invites(const model::Sender& sender) const;

 private:
  bool has_locks() const { return channel_.has_live_locks && step_.is_timed; }
  bool finds_ban(const model::Sender& sender, matcher::Act act, bool has_voice) const;
  [[gnu::noinline]] bool finds_flood_ban(const model::Sender& sender, matcher::Act act,
                                         bool has_voice, Verdict& found) const;

  const Step& step_;
  const Channel& channel_;
  Verdict& verdict_;
};

}  // namespace highwater::replay
