#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"

namespace highwater::matcher {

/// A pattern that the server would refuse, or that is too large to run safely.
class PatternError : public std::runtime_error {
 public:
  PatternError(const std::string& cause, std::size_t offset, std::string help)
      : std::runtime_error(cause), offset_(offset), help_(std::move(help)) {}

  /// The byte of the pattern that is at fault.
  std::size_t offset() const { return offset_; }
  /// How to mend it.
  const std::string& help() const { return help_; }

 private:
  std::size_t offset_;
  std::string help_;
};

enum class Outcome : std::uint8_t {
  kNoMatch,
  kMatch,
  kUndecided,  ///< The search ran out of its budget of steps.
};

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
