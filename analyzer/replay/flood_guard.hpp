#pragma once

#include "analyzer/replay/journal.hpp"
#include "analyzer/replay/policy.hpp"
#include "analyzer/replay/roster.hpp"

namespace highwater::replay {

/// `+f` and `+j`: counts what got past a channel's checks, and fires when a limit is passed.
class FloodGuard {
 public:
  explicit FloodGuard(Journal& journal) : journal_(journal) {}

  /// For `c`, `j`, `k`, `m` and `n`. The event that fires one is still delivered.
  void count(FloodType type, const Step& step, Channel& channel, const model::Sender& sender,
             Doubt doubt);
  /// The same for a timed event of a sender with no exemption, whom it reads only to fire.
  void count_unexempt(FloodType type, const Step& step, Channel& channel,
                      const model::Sender& sender, bool is_identified, Doubt doubt);

  /// For `t` and `r`. True if the line is blocked.
  bool stops_text(const Step& step, Member& member, const model::Sender& sender, Verdict& verdict);

  /// True if the throttle denies the join. One that gets in is then counted with `count_join`.
  bool stops_join(const Step& step, Member& member, const model::Sender& sender, Verdict& verdict);
  static void count_join(const Step& step, Member& member, Doubt doubt);

  /// Call before each event of the channel.
  void run_timers(const Step& step, Channel& channel) {
    if (channel.has_live_locks && channel.locks->has_timer_due(step.moment.when.earliest)) {
      lift(channel, step.moment.when.earliest);
    }
  }

  /// An operator unsets a mode, which need not be set.
  static void unset(Channel& channel, Lock lock);

 private:
  struct Excess {
    FloodType type;
    Certainty certainty;
    const Step& step;
    Channel& channel;
    const model::Sender& sender;
  };

  [[gnu::noinline]] void lift(Channel& channel, Seconds now);
  [[gnu::noinline]] void lock_channel(const Excess& excess, int count, int identified);
  bool ban_unknown_users(const Excess& excess, int count, int identified);
  [[gnu::noinline]] FiringId punish(const Excess& excess);
  [[gnu::noinline]] FiringId record(const Excess& excess, std::string action,
                                    std::string mask = {});

  Journal& journal_;
};

/// What a ban on the sender's host is filed under: the host, or the nick if the log has no host.
model::NameKey ban_key_of(const model::Sender& sender);

}  // namespace highwater::replay
