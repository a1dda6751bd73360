#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher {

namespace regex {
class Expression;
}

/// A regular expression as a spamfilter runs it: TRE for 3.2 and PCRE2 for 6, anywhere in the text
/// and ignoring case. Immutable and cheap to copy, so threads share one.
class Regex {
 public:
  /// Throws `PatternError`.
  Regex(std::string_view pattern, Ircd ircd);

  /// Budgets count steps and not time, so the outcome is the same on every run.
  /// `matcher/regex/limits.hpp` has their values.
  Outcome search(std::string_view text) const;

  const std::string& pattern() const;
  Ircd ircd() const;

 private:
  friend class FilterSet;

  std::shared_ptr<const regex::Expression> expression_;
};

}  // namespace highwater::matcher
