#pragma once

#include <string_view>

#include "matcher/regex/outline.hpp"

// Rough odds that a match starts at a given byte of chat. They steer speed, never an answer.
namespace highwater::matcher::regex {

/// For a literal in lower case that ignores case.
double chance_of(std::string_view literal);

/// For an outline as Hyperscan runs it.
double chance_of(const Outline& outline);

}  // namespace highwater::matcher::regex
