#pragma once

#include <optional>
#include <string_view>

#include "analyzer/model/zone.hpp"

namespace highwater::news {

/// 1 to 12 for a word that starts with the three letters of a month, in any case; otherwise 0.
int month_of(std::string_view word);

/// Reads a Date header in any of the shapes that Usenet has used. Without a zone it is in `zone`.
std::optional<model::Millis> parse_date(std::string_view text, const model::Zone& zone);

}  // namespace highwater::news
