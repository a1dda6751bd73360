#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher {

/// The `word` of a `badword` block. Letters, digits and bytes above 127 are a whole word, and a `*`
/// at either end allows more of them there. Anything else is a regular expression on bytes.
/// Case is ignored; the caller strips formatting. Immutable and cheap to copy.
class Badword {
 public:
  static constexpr std::string_view kDefaultReplacement = "<censored>";

  /// Throws `PatternError`.
  Badword(std::string_view pattern, Ircd ircd);

  /// Whether `action block` drops the text.
  Outcome search(std::string_view text) const;

  /// Sets `censored`, which `text` must not point into, to the text with each hit replaced.
  /// `kMatch` means that something was replaced: a match of no bytes replaces nothing.
  /// After `kUndecided`, the text is as it was from the place where the search gave up.
  Outcome replace(std::string_view text, std::string_view replacement, std::string& censored) const;

  const std::string& pattern() const;
  bool is_regex() const;

 private:
  friend class BadwordSet;

  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace highwater::matcher
