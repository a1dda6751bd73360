#pragma once

#include <string>
#include <vector>

#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {

/// Every text that matches an outline holds one of these, as `JoinedTexts` shows it and in either
/// case. The default, the empty string, says nothing.
struct RequiredLiterals {
  std::vector<std::string> literals{""};  ///< In lower case.
  double cost = 1;  ///< False alarms for each byte of chat, with a charge for each literal.
};

/// The cheapest list that was found.
RequiredLiterals required_literals(const Outline& outline);

}  // namespace highwater::matcher::regex
