#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "analyzer/input/encoding.hpp"

namespace highwater::report {

/// Log text as valid UTF-8 that a terminal shows and does not obey: control bytes become `\x1b`,
/// and the marks that reorder text `\u202e`.
std::string printable(std::string_view text, const input::Encoding& encoding = {});

/// The characters in valid UTF-8.
std::size_t width_of(std::string_view text);

/// Valid UTF-8 cut to `width` characters, with `…` where it was cut.
std::string shortened(std::string_view text, std::size_t width);
/// The same, but the end is kept, as suits a path.
std::string shortened_front(std::string_view text, std::size_t width);

}  // namespace highwater::report
