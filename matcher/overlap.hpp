#pragma once

#include <string_view>

namespace highwater::matcher {

/// Whether some text, perhaps the empty one, matches both wildcards. Only `*` and `?` are special,
/// and `A` to `Z` match in either case. Takes at most the product of the two lengths.
bool overlap(std::string_view a, std::string_view b);

}  // namespace highwater::matcher
