#pragma once

#include <string>
#include <string_view>

#include "matcher/ircd.hpp"

namespace highwater::matcher {

/// An UnrealIRCd wildcard over a whole text: `*` is any run of bytes, `?` is one byte, `_` is an
/// underscore or a space, and `A` to `Z` match in either case. No pattern is invalid.
/// A match takes at most pattern length times text length.
class Mask {
 public:
  enum class Syntax : bool {
    kPlain,    ///< A backslash is a backslash, as in a channel ban.
    kEscaped,  ///< A backslash makes the next byte literal, as in `~r:` and `~c:`.
  };

  explicit Mask(std::string_view pattern, Ircd ircd = Ircd::kUnreal32,
                Syntax syntax = Syntax::kPlain);

  bool matches(std::string_view text) const;

  const std::string& pattern() const { return pattern_; }
  Syntax syntax() const { return syntax_; }

 private:
  std::string pattern_;
  Ircd ircd_;
  Syntax syntax_;
};

/// As `Mask::matches`, for a pattern that is kept elsewhere.
bool mask_matches(std::string_view pattern, std::string_view text, Ircd ircd);
bool escaped_mask_matches(std::string_view pattern, std::string_view text);

}  // namespace highwater::matcher
