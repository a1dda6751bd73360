#pragma once

#include <optional>
#include <string_view>

#include "analyzer/model/flood_type.hpp"

namespace highwater::formats {

/// What UnrealIRCd tells a channel's operators when its own `+f` fires.
struct FloodNotice {
  model::FloodType type;
  std::string_view action;  ///< Such as `+i`; empty if it names no mode.
  std::string_view text;
};

/// Finds `*** Channel joinflood detected (...), setting mode +i` or its like in a server's text.
std::optional<FloodNotice> find_flood_notice(std::string_view text);

}  // namespace highwater::formats
