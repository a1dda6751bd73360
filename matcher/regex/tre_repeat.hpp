#pragma once

#include <cstdint>

#include "matcher/regex/cursor.hpp"
#include "matcher/regex/faults.hpp"

namespace highwater::matcher::regex {

inline constexpr Fault kBadCount{"this is not a count",
                                 R"(write {3}, {3,} or {3,5}, or "\{" for a literal brace)"};

/// `*`, `+`, `?` or a count in braces, as TRE reads it.
struct TreRepeat {
  std::uint32_t min = 1;
  std::uint32_t max = 1;
  bool is_exact = true;  ///< If not, TRE allows some of these counts and no others.
  bool is_approximate = false;
};

/// Reads the repeat at the cursor. Throws `PatternError`.
TreRepeat read_tre_repeat(Cursor& cursor);

}  // namespace highwater::matcher::regex
