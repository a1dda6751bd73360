#pragma once

#include "analyzer/replay/policy.hpp"
#include "analyzer/replay/roster.hpp"

namespace highwater::replay {

/// Keeps the high-water marks: the server's counters on the traffic as logged, with no limit.
/// A limit fires if and only if it is below its type's mark.
class Marks {
 public:
  explicit Marks(const Policy& policy);

  void count(FloodType type, const Step& step, Channel& channel, const model::Sender& sender,
             bool is_doubtful = false) const;
  void speak(const Step& step, Member& member, const model::Sender& sender) const;

  static void join(const Step& step, Member& member);

  /// `types` has one bit for each.
  static void zero(Channel& channel, std::uint8_t types);

 private:
  std::array<int, model::kFloodTypes> seconds_{};
  bool counts_repeats_;
};

}  // namespace highwater::replay
