#pragma once

#include <optional>
#include <string_view>

#include "matcher/ascii.hpp"

namespace highwater::matcher {

/// A decimal number from 1 to `most` that is the whole of `text`.
constexpr std::optional<int> parse_count(std::string_view text, int most) {
  int count = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    count = count * 10 + (c - '0');
    if (count > most) return std::nullopt;
  }
  if (count == 0) return std::nullopt;
  return count;
}

}  // namespace highwater::matcher
