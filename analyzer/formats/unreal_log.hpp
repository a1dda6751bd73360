// What the logs of UnrealIRCd have in common.
#pragma once

#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/formats/line.hpp"

namespace highwater::formats {

/// Sets `kind` and `is_netsplit` from an event id of version 6, such as `LOCAL_CLIENT_JOIN`.
void read_unreal_event_id(std::string_view id, Line& line);

/// Reads `[Sat Jun  1 18:35:58 2024]` and the space after it.
bool read_unreal_stamp(Cursor& text, Line& line);

/// Reads `nick!user@host`, which must have all three parts, and the spaces after it.
bool read_unreal_client(Cursor& text, Line& line);

}  // namespace highwater::formats
