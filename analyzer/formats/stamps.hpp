#pragma once

#include <optional>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// Reads a time stamp in any of the shapes that users set, with or without brackets:
/// `4:33`, `[23:26:05]`, `11:26 PM`, `2024-03-09 23:26:05`, `2024-03-09T23:26:05.572+01:00`.
/// It consumes nothing after the stamp, and nothing at all if there is none.
std::optional<model::Stamp> read_stamp(Cursor& line);

/// The same, with form `kNone` if there is none. Its result fits in registers, so readers use it.
model::Stamp take_stamp(Cursor& line);

/// Reads the date of a marker, `Sat Mar 09 23:25:00 2024` or `Sun Mar 10 2024`.
std::optional<model::Stamp> read_marker_date(Cursor& line);

}  // namespace highwater::formats
