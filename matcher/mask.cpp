#include "matcher/mask.hpp"

#include "matcher/wildcard.hpp"

namespace highwater::matcher {
namespace {

// 3.2 takes a leading `*!`, and then a leading `*@`, up to the first such byte only.
void skip_field(std::string_view& pattern, std::string_view& text, char delimiter) {
  if (pattern.size() < 2 || pattern[0] != '*' || pattern[1] != delimiter) return;
  const std::size_t end = text.find(delimiter);
  if (end == std::string_view::npos) return;
  pattern.remove_prefix(2);
  text.remove_prefix(end + 1);
}

}  // namespace

Mask::Mask(std::string_view pattern, Ircd ircd, Syntax syntax)
    : pattern_(pattern), ircd_(ircd), syntax_(syntax) {}

bool Mask::matches(std::string_view text) const {
  return syntax_ == Syntax::kEscaped ? escaped_mask_matches(pattern_, text)
                                     : mask_matches(pattern_, text, ircd_);
}

bool mask_matches(std::string_view pattern, std::string_view text, Ircd ircd) {
  if (ircd == Ircd::kUnreal32) {
    skip_field(pattern, text, '!');
    skip_field(pattern, text, '@');
  }
  return wildcard_matches<Wildcard::kMask>(pattern, text);
}

bool escaped_mask_matches(std::string_view pattern, std::string_view text) {
  return wildcard_matches<Wildcard::kEscapedMask>(pattern, text);
}

}  // namespace highwater::matcher
