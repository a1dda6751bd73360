#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

/// Takes the first line off `text`, and returns it without its line end.
inline std::string_view take_line(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

/// Reads `line` with the first of `formats` that understands it. False, with nothing added to
/// `out`, if none does.
inline bool read_with(std::span<const Format* const> formats, std::string_view line, Lines& out) {
  const std::size_t before = out.entries().size();
  for (const Format* format : formats) {
    if (format->read_line(Cursor(line), out)) return true;
    out.entries().resize(before);
  }
  return false;
}

}  // namespace highwater::formats
