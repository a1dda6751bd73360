#pragma once

#include <span>

#include "analyzer/findings/advice.hpp"
#include "analyzer/replay/surface.hpp"

namespace highwater::findings {

struct ChannelHistory {
  std::span<const replay::Surface::Cell> cells;
  std::span<const replay::FloodSpan> floods;
  std::uint64_t events = 0;
  model::Period period;  ///< Of the logs.
};

/// Limits with headroom above the channel's busiest quiet moment, and below its floods.
/// The outcomes are left for the replay that checks them.
Advice advise(const ChannelHistory& history, matcher::Ircd ircd);

}  // namespace highwater::findings
