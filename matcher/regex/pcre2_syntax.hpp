#pragma once

#include <string_view>

#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {

/// The outline of a pattern that PCRE2 has accepted, which starts by ignoring case.
/// It holds for every text that is not `JoinedTexts::is_irregular`.
Outline read_pcre2(std::string_view pattern, bool is_utf8);

}  // namespace highwater::matcher::regex
