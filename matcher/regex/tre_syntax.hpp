#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {

/// What has to be known of a TRE pattern before TRE may see it.
struct TreSyntax {
  std::string pattern;  ///< With `[:ascii:]`, which only the server's build knows, spelt out.
  Outline outline;
  bool is_exact = true;            ///< The outline matches the same texts as TRE, and no more.
  std::size_t position_table = 0;  ///< See `kTreMaxPositionTable`.
  std::size_t approximate_at = 0;  ///< The last approximate repeat, whose form only TRE checks.
};

/// Reads a pattern as TRE 0.8.0 does, faults included. Throws `PatternError`.
TreSyntax read_tre(std::string_view pattern);

}  // namespace highwater::matcher::regex
