#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/replay/journal.hpp"

namespace highwater::replay {

/// What a channel-wide firing can set: a mode, or one of 6's bans on unknown users.
enum class Lock : std::uint8_t {
  kInviteOnly,
  kIdentifiedJoin,
  kModerated,
  kIdentifiedSpeech,
  kNoCtcp,
  kNoNickChange,
  kNoKnock,
  kJoinBan,
  kSpeechBan,
  kNickBan,
};

/// Empty for a letter that is not one of `iRmMCNK`.
std::optional<Lock> lock_of_mode(char letter);

/// The types whose counts an operator's unsetting of the lock zeroes, one bit each.
std::uint8_t counts_zeroed_by(Lock lock);

/// The modes and bans that the replay has set on one channel, with their timers.
class Locks {
 public:
  static constexpr Seconds kForever = std::numeric_limits<Seconds>::max();

  /// One lock or ban.
  class Hold {
   public:
    bool is_set() const { return firing_ != kNoFiring; }

    /// True, with the cause put in `verdict`, if it is surely in force. If only perhaps, that
    /// goes into the verdict's doubt.
    bool stops(Span when, Verdict& verdict) const;

    Certainty at(Span when) const;

   private:
    friend class Locks;

    FiringId firing_ = kNoFiring;
    Seconds sure_until_ = 0;
    // A timer outlives the mode that it was set for, and lifts whichever is there when it is due.
    FiringId timer_ = kNoFiring;
    Seconds due_ = kForever;
    model::Millis lift_time_ = 0;
    bool is_operators_ = false;
    Doubt doubt_ = 0;  // The possible firings that may have set it.
    Seconds maybe_until_ = 0;
    std::string mask_;
  };

  /// How a hold ends by itself.
  struct Term {
    int minutes = 0;  ///< 0 for never.
    bool is_operators = false;
  };

  /// What the timers that ran out mean for the channel's counters and logged modes.
  struct Lifts {
    std::uint16_t locks = 0;    ///< One bit for each `Lock` whose timer was due.
    std::uint8_t zeroed = 0;    ///< Types whose counts an operator zeroed.
    std::uint8_t loosened = 0;  ///< Types whose windows a possible lock may have moved.
  };

  const Hold& operator[](Lock lock) const { return holds_[static_cast<std::size_t>(lock)]; }
  /// Null if that host is not banned.
  const Hold* host_ban(model::NameKey host) const;
  /// False once all that fired has run out.
  bool is_live() const;
  bool has_host_bans() const { return !host_bans_.empty(); }

  /// Applies a firing, certain or possible.
  void set(Lock lock, const Step& step, const Journal& journal, FiringId firing, Term term);
  void ban_host(model::NameKey host, const Step& step, const Journal& journal, FiringId firing,
                Term term);

  /// As an operator does it: the timer goes too.
  void unset(Lock lock);
  void unset_keeping_timer(Lock lock);
  void remove_ban(std::string_view mask);

  bool has_timer_due(Seconds now) const { return now >= next_due_; }
  /// Runs the timers that are due, and notes each lift in its firing.
  /// `logged_modes` has a bit for each lock that the log itself has set.
  Lifts run_timers(Seconds now, std::uint16_t logged_modes, Journal& journal);

  /// Runs the timers that are left, and marks the firings whose locks stay.
  void finish(std::uint16_t logged_modes, Journal& journal);

 private:
  void apply(Hold& hold, const Step& step, const Firing& firing, FiringId id, Term term);
  bool run_timer(Hold& hold, Seconds now, bool is_logged, Journal& journal, Lifts& lifts);

  Seconds next_due_ = kForever;
  std::array<Hold, static_cast<std::size_t>(Lock::kNickBan) + 1> holds_;
  absl::flat_hash_map<model::NameKey, Hold> host_bans_;
};

constexpr std::uint16_t bit_of(Lock lock) {
  return static_cast<std::uint16_t>(1U << static_cast<unsigned>(lock));
}

}  // namespace highwater::replay
