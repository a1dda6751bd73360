#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/replay/channel_plan.hpp"
#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/locks.hpp"
#include "analyzer/replay/logged_lists.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::replay {

/// One channel of a stream: what its log has shown, and what the replay has done to it.
struct alignas(64) Channel {
  /// All that one flood type needs, side by side.
  struct Count {
    Counter counter;
    int identified = 0;  ///< The events of this window that came from known users.
    Counter logged;      ///< The same counter, on the traffic as logged.
  };

  // What every event reads fills the first cache line.
  std::uint32_t index = 0;  ///< Its position in the stream's list of channels.
  model::RuleId denied_by = model::kNoRule;
  std::uint16_t logged_modes = 0;  ///< One bit for each `Lock` that the log has set.
  bool is_selected = true;
  bool is_reopened = false;  ///< The replay's timer has lifted the log's `+i`.
  bool has_known_floods = false;
  bool has_live_locks = false;     ///< Something in `locks` may hold, or waits for its timer.
  bool has_flood_excepts = false;  ///< In `lists`.
  std::uint64_t events = 0;
  const Policy* policy = nullptr;
  std::unique_ptr<Surface> surface;
  std::unique_ptr<LoggedLists> lists;
  std::unique_ptr<Locks> locks;  ///< Null until something fires.

  std::array<Count, model::kChannelFloodTypes> counts;
  std::array<Peak, model::kFloodTypes> peaks;

  std::string name;
  std::vector<model::RuleId> rules;  ///< Those that match its name.

  /// Fetches what the commonest kinds of event touch.
  void prefetch(model::Kind kind) const {
    const bool is_join = kind == model::Kind::kJoin;
    const std::size_t type = index_of(is_join ? FloodType::kJoin : FloodType::kMessage);
    matcher::prefetch(this);
    matcher::prefetch(&counts[type]);
    matcher::prefetch(&counts[type].logged);
    matcher::prefetch(&peaks[type]);
    matcher::prefetch(is_join ? static_cast<const void*>(&rules)
                              : &peaks[index_of(FloodType::kText)]);
  }

  /// The flood types that `sender` is exempt from, one bit each.
  std::uint8_t exemptions(const model::Sender& sender) const {
    const std::uint8_t given = sender.judgement != nullptr ? sender.judgement->flood_exemptions : 0;
    return has_flood_excepts ? given | lists->flood_exemptions(sender) : given;
  }
};

}  // namespace highwater::replay
