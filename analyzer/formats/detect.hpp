#pragma once

#include <string_view>
#include <vector>

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

/// The formats that read the whole lines of `head` best, the likeliest first. There are several
/// where its lines fit them all alike: a line that the first cannot read is then for the others.
/// Empty if it is no log of a known format.
std::vector<const Format*> detect_formats(std::string_view head, const Origin& origin);

}  // namespace highwater::formats
