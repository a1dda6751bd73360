#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace highwater::news {

struct BodyHash {
  std::uint64_t value = 0;
  std::size_t letters = 0;  ///< The length of the normalised body; 0 if the raw one was hashed.
  bool is_binary = false;
};

/// Hashes a body as Cleanfeed normalises it: only the letters and digits, in lower case, of the
/// lines that are neither quoted nor one word. A long or binary body is hashed raw, and so is one
/// of which nothing is left.
BodyHash hash_body(std::string_view body);

}  // namespace highwater::news
