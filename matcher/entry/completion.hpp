#pragma once

#include <cstddef>
#include <string_view>

#include "matcher/entry/entry.hpp"

namespace highwater::matcher::entry {

/// Ends `entry` with `mask` completed to `nick!user@host`, as a channel list stores it.
/// Throws `PatternError`, at `offset`, for a mask that the server would refuse.
void append_completed_mask(Entry& entry, std::string_view mask, std::size_t offset);

}  // namespace highwater::matcher::entry
