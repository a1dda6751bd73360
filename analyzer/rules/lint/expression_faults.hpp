#pragma once

#include <string>
#include <string_view>

#include "matcher/ircd.hpp"

namespace highwater::rules::lint {

/// What is wrong with one regular expression. Each text is empty if that fault was not found.
struct ExpressionFaults {
  std::string_view never_matches;
  std::string_view slow;
  bool matches_everything = false;  ///< As far as a set of very different texts shows.
};

struct ExpressionUse {
  matcher::Ircd ircd;
  bool is_badword;
  bool sees_formatting;
};

/// Throws `matcher::PatternError`.
ExpressionFaults examine(const std::string& pattern, const ExpressionUse& use);

}  // namespace highwater::rules::lint
