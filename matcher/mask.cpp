#include "matcher/mask.hpp"

#include "matcher/ascii.hpp"

namespace highwater::matcher {
namespace {

constexpr auto kNone = std::string_view::npos;

bool literal_matches(char wanted, char found) {
  return to_lower(wanted) == to_lower(found) || (wanted == '_' && found == ' ');
}

// The servers take an escaped `*` at the end for a real one too, once they have seen a real one.
bool ends_in_escaped_star(std::string_view pattern) {
  return pattern.substr(0, pattern.find_last_not_of('?') + 1).ends_with("\\*");
}

// Only the latest `*` is ever retried, which is what bounds the time.
template <bool kEscapes>
bool wildcard_matches(std::string_view pattern, std::string_view text) {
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

// 3.2 takes a leading `*!`, and then a leading `*@`, up to the first such byte only.
void skip_field(std::string_view& pattern, std::string_view& text, char delimiter) {
  if (pattern.size() < 2 || pattern[0] != '*' || pattern[1] != delimiter) return;
  const std::size_t end = text.find(delimiter);
  if (end == kNone) return;
  pattern.remove_prefix(2);
  text.remove_prefix(end + 1);
}

}  // namespace

Mask::Mask(std::string_view pattern, Ircd ircd, Syntax syntax)
    : pattern_(pattern), ircd_(ircd), syntax_(syntax) {}

bool Mask::matches(std::string_view text) const {
  std::string_view pattern = pattern_;
  if (syntax_ == Syntax::kEscaped) return wildcard_matches<true>(pattern, text);
  if (ircd_ == Ircd::kUnreal32) {
    skip_field(pattern, text, '!');
    skip_field(pattern, text, '@');
  }
  return wildcard_matches<false>(pattern, text);
}

}  // namespace highwater::matcher
