#pragma once

#include <cstddef>

#include "matcher/outcome.hpp"

namespace highwater::matcher::regex {

/// The outcome of a search, and for a match its place.
struct Found {
  Outcome outcome = Outcome::kNoMatch;
  std::size_t start = 0;
  std::size_t end = 0;
};

}  // namespace highwater::matcher::regex
