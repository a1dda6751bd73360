#pragma once

#include <cstdint>
#include <string_view>

#include "matcher/ascii.hpp"

// What UnrealIRCd's masks and mIRC's wildcards share: `*`, `?`, and letters in either case.
namespace highwater::matcher {

enum class Wildcard : std::uint8_t {
  kPlain,        ///< Nothing else is special.
  kMask,         ///< `_` also matches a space.
  kEscapedMask,  ///< And a backslash makes the next byte literal.
};

constexpr bool is_wildcard(char c) { return c == '*' || c == '?'; }

constexpr bool has_wildcard(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_wildcard);
}

/// Whether `pattern` is nothing but stars.
constexpr bool matches_anything(std::string_view pattern) {
  return !pattern.empty() && pattern.find_first_not_of('*') == std::string_view::npos;
}

/// The servers take an escaped `*` at the end for a real one too, once they have seen a real one.
constexpr bool ends_in_escaped_star(std::string_view pattern) {
  return pattern.substr(0, pattern.find_last_not_of('?') + 1).ends_with("\\*");
}

/// Only the latest `*` is ever retried, which bounds the time to pattern length times text length.
template <Wildcard kKind>
bool wildcard_matches(std::string_view pattern, std::string_view text) {
  constexpr auto kNone = std::string_view::npos;
  constexpr bool kEscapes = kKind == Wildcard::kEscapedMask;
  const auto literal_matches = [](char wanted, char found) {
    return wanted == found || to_lower(wanted) == to_lower(found) ||
           (kKind != Wildcard::kPlain && wanted == '_' && found == ' ');
  };
  std::size_t p = 0;
  std::size_t t = 0;
  std::size_t after_star = kNone;
  std::size_t star_end = 0;
  while (t < text.size()) {
    if (p < pattern.size() && pattern[p] == '*') {
      after_star = ++p;
      star_end = t;
      if (p == pattern.size()) return true;
      continue;
    }
    if (kEscapes && p == pattern.size() && after_star != kNone && ends_in_escaped_star(pattern)) {
      return true;
    }
    const bool escaped = kEscapes && p < pattern.size() && pattern[p] == '\\';
    const std::size_t at = escaped ? p + 1 : p;
    if (at < pattern.size() &&
        (literal_matches(pattern[at], text[t]) || (!escaped && pattern[at] == '?'))) {
      p = at + 1;
      ++t;
    } else if (after_star != kNone) {
      p = after_star;
      t = ++star_end;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', p) == kNone;
}

}  // namespace highwater::matcher
