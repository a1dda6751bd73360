#pragma once

#include <vector>

#include "analyzer/replay/policy.hpp"
#include "analyzer/replay/roster.hpp"

namespace highwater::replay {

/// Keeps the high-water marks: the server's counters on the traffic as logged, with no limit.
/// A limit fires if and only if it is below its type's mark.
class Marks {
 public:
  explicit Marks(const Policy& policy);

  void count(FloodType type, const Step& step, Channel& channel, const model::Sender& sender,
             bool is_doubtful = false);
  void speak(const Step& step, const User& user, Member& member);
  /// The same for a timed message of a plain user, where nobody is exempt and no repeats count.
  void speak_plainly(const Step& step, const User& user, Member& member);
  void join(const Step& step, const User& user, Member& member);

  bool counts_repeats() const { return counts_repeats_; }

  /// `types` has one bit for each.
  void zero(Channel& channel, std::uint8_t types);

  /// A channel with a `Surface` is not counted here. What it needs gathers in this list.
  std::vector<Tick>& ticks() { return ticks_; }

 private:
  Tick& add_tick(const Step& step, const Channel& channel);
  [[gnu::noinline]] void add_line_tick(const Step& step, const User& user, Member& member);

  std::array<int, model::kFloodTypes> seconds_{};
  bool counts_repeats_;
  bool surveys_repeats_;
  std::vector<Tick> ticks_;
};

}  // namespace highwater::replay
