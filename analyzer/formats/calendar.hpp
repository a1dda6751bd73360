// The words of dates and times, in the languages that logs come in.
#pragma once

#include <optional>
#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// 1 to 12 for a month's name or its first three or more letters, and otherwise 0.
int month_of(std::string_view word);

/// Reads a date that names its month: `Mar  9`, `14 Jan`, `So. Okt. 27`, `09-Mar-2024`,
/// `Saturday, March 9, 2024`. A missing year is 0. The day is not checked against the month.
std::optional<model::Date> read_worded_date(Cursor& line);

/// How far a zone such as `CEST` is ahead of UTC. Empty if it is unknown or, like `CST` and `IST`,
/// stands for several zones.
std::optional<model::Millis> offset_of_zone(std::string_view abbreviation);

}  // namespace highwater::formats
