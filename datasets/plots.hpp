#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/network.hpp"
#include "datasets/rule_lists.hpp"

namespace highwater::datasets {

/// An incident as one channel sees it.
struct Incident {
  ChannelId channel = 0;
  Millis start = 0, end = 0;
  std::uint64_t events = 0;
  std::vector<std::string> addresses;  ///< One for each source, as it was at first.
};

/// An incident from the first arrival to the last departure. All its users are `scripted`.
struct Script {
  std::vector<Step> steps;
  std::vector<Incident> incidents;  ///< One for a flood; for a netsplit, one for each channel.
};

/// Where and when a plot is set.
struct Stage {
  Network& network;
  std::span<const Filter> filters;
  Random& random;
  ChannelId channel;
  Millis now;
};

struct Plot {
  std::string_view kind;
  Kind needs;                     ///< It is set only in a channel whose log shows these events.
  Script (*write)(const Stage&);  ///< It has no incident if it cannot be seen now.
};

inline constexpr std::string_view kNetsplit = "netsplit";

std::span<const Plot> plots();

}  // namespace highwater::datasets
