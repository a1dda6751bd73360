#pragma once

#include <string_view>

#include "matcher/entry/entry.hpp"

// Both fill an `entry` that has only its `ircd`, and throw `PatternError` for a refused mask.
namespace highwater::matcher::entry {

/// The mask of a K-line, G-line or shun: `user@host`, or a host alone.
void read_user_host_ban(Entry& entry, std::string_view typed);

/// The mask of a Z-line or GZ-line: `*@address`, or an address alone.
void read_ip_ban(Entry& entry, std::string_view typed);

}  // namespace highwater::matcher::entry
