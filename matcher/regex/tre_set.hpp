#pragma once

#include <cstddef>
#include <vector>

#include "matcher/regex/byte_set.hpp"
#include "matcher/regex/cursor.hpp"

namespace highwater::matcher::regex {

/// A set in square brackets, as TRE reads it.
struct TreSet {
  ByteSet bytes;
  bool is_exact = true;  ///< If not, TRE matches some of `bytes` and no others.
  std::size_t ranges = 0;
  std::vector<std::size_t> ascii_classes;  ///< The offset of each `[:ascii:]`.
};

/// Reads from the `[` at the cursor. Throws `PatternError`.
TreSet read_tre_set(Cursor& cursor, bool caseless);

}  // namespace highwater::matcher::regex
