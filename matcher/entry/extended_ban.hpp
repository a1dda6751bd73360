#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "matcher/entry/entry.hpp"

namespace highwater::matcher::entry {

/// Where an entry is set, which limits the types that it may use.
enum class List : std::uint8_t { kBans, kExcepts, kInvex, kServerBans };

/// Whether the server reads `text` as an extended ban, of a known type or not.
bool is_extended_ban(std::string_view text, Ircd ircd);

/// Ends `entry` with the extended ban `text`, which starts at byte `offset` of what was typed.
/// Throws `PatternError` for one that the server would refuse.
void append_extended_ban(Entry& entry, std::string_view text, std::size_t offset, List list);

}  // namespace highwater::matcher::entry
