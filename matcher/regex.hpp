#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher {

/// A regular expression as a spamfilter runs it: TRE for 3.2 and PCRE2 for 6, anywhere in the text
/// and ignoring case. Immutable and cheap to copy, so threads share one.
class Regex {
 public:
  /// Throws `PatternError`.
  Regex(std::string_view pattern, Ircd ircd);

  /// Budgets count steps and not time, so the outcome is the same on every run.
  Outcome search(std::string_view text) const;

  const std::string& pattern() const;
  Ircd ircd() const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace highwater::matcher
