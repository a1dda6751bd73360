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

namespace highwater::replay {

/// One channel of a stream: what its log has shown, and what the replay has done to it.
struct Channel {
  struct Count {
    Counter counter;
    int identified = 0;  ///< The events of this window that came from known users.
  };

  std::uint32_t index = 0;  ///< Its position in the stream's list of channels.
  bool is_selected = true;
  model::RuleId denied_by = model::kNoRule;
  std::uint64_t events = 0;
  const Policy* policy = nullptr;
  const ChannelPlan* plan = nullptr;
  std::unique_ptr<Surface> surface;

  std::uint16_t logged_modes = 0;  ///< One bit for each `Lock` that the log has set.
  bool is_reopened = false;        ///< The replay's timer has lifted the log's `+i`.
  std::unique_ptr<LoggedLists> lists;
  std::unique_ptr<Locks> locks;  ///< Null until something fires.
  std::array<Count, model::kChannelFloodTypes> counts;

  /// The same counters, on the traffic as logged.
  std::array<Counter, model::kChannelFloodTypes> logged_counts;
  std::array<Peak, model::kFloodTypes> peaks;

  std::string name;
  std::vector<model::RuleId> rules;  ///< Those that match its name.

  /// The flood types that `sender` is exempt from, one bit each.
  std::uint8_t exemptions(const model::Sender& sender) const {
    const std::uint8_t given = sender.judgement != nullptr ? sender.judgement->flood_exemptions : 0;
    return lists ? given | lists->flood_exemptions(sender) : given;
  }
};

}  // namespace highwater::replay
