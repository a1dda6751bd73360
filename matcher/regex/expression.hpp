#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"
#include "matcher/regex/found.hpp"
#include "matcher/regex/outline.hpp"
#include "matcher/regex/pcre2_program.hpp"
#include "matcher/regex/tre_program.hpp"

namespace highwater::matcher::regex {

enum class Use : std::uint8_t { kSpamfilter, kBadword };

/// One pattern in the server's engine, with its outline. Threads may share one.
class Expression {
 public:
  /// Throws `PatternError`.
  Expression(std::string_view pattern, Ircd ircd, Use use);

  /// Asks the server's engine. Only a badword's match has a place.
  Found find(std::string_view text) const;
  Outcome search(std::string_view text) const { return find(text).outcome; }

  /// The outcome of `search`, but sooner: the engine is asked only if cheaper tests cannot tell.
  Outcome confirm(std::string_view text) const;

  /// Whether the server's engine runs out of its budget, even on a text that is known to miss.
  bool stalls_on(std::string_view text) const {
    return (tre_ ? tre_->find(text) : pcre2_->find(text)).outcome == Outcome::kUndecided;
  }

  const std::string& pattern() const { return pattern_; }
  Ircd ircd() const { return ircd_; }
  const Outline& outline() const { return outline_; }

 private:
  Outcome screen(std::string_view text) const;
  bool fits_outline(std::string_view text) const;

  std::string pattern_;
  Ircd ircd_;
  Outline outline_;
  std::unique_ptr<const TreProgram> tre_;
  std::unique_ptr<const Pcre2Program> pcre2_;
  std::unique_ptr<const Pcre2Program>
      screen_;  ///< The outline of a TRE pattern: many times faster.
  bool is_screen_exact_ = false;
  std::size_t run_ = 0;  ///< A match holds one character this many times in a row.
};

}  // namespace highwater::matcher::regex
