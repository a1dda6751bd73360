#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "matcher/mask_index.hpp"

namespace highwater::matcher {

/// INN's wildmat over a whole text: case-sensitive, with `*`, `?`, `[...]` and `\`, on UTF-8.
/// None is invalid: a malformed pattern matches nothing. Immutable, so threads share one.
/// A match takes at most pattern length times text length.
class Wildmat {
 public:
  enum class Syntax : std::uint8_t {
    kSimple,  ///< One pattern.
    kList,    ///< Patterns between commas. The last that matches decides, and `!` negates one.
    kPoison,  ///< A list in which `@` marks a pattern as poison.
  };

  enum class Result : std::uint8_t { kNoMatch, kMatch, kPoison };

  explicit Wildmat(std::string_view expression, Syntax syntax = Syntax::kList);

  Result match(std::string_view text) const;
  bool matches(std::string_view text) const { return match(text) == Result::kMatch; }

 private:
  friend class WildmatSet;

  struct Pattern {
    std::string text;
    Result result;
  };

  void add(std::string_view pattern, Result result);

  std::vector<Pattern> patterns_;  // Only the well-formed ones.
};

/// Wildmats compiled so that a look-up does not try every one.
/// Immutable, so threads share one. It answers as a loop over `Wildmat::match` does.
class WildmatSet {
 public:
  using Index = MaskIndex::Index;  ///< Position in the list given to the constructor.

  /// Both lists are in list order. The caller keeps this between calls, to save allocations.
  struct Found {
    std::vector<Index> matches;
    std::vector<Index> poisoned;
  };

  explicit WildmatSet(std::vector<Wildmat> wildmats);

  void find_all(std::string_view text, Found& found) const;

 private:
  std::vector<Wildmat> wildmats_;
  std::vector<Index> owners_;  // The wildmat of each pattern in the index.
  MaskIndex index_;
};

}  // namespace highwater::matcher
