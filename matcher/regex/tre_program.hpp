#pragma once

#include <memory>
#include <string_view>

#include "matcher/regex/found.hpp"
#include "matcher/regex/tre_syntax.hpp"

namespace highwater::matcher::regex {

/// A pattern compiled by TRE, on bytes whatever the locale. Threads may share one.
class TreProgram {
 public:
  /// Without `reports_place`, a match has no start and end. Throws `PatternError`.
  TreProgram(const TreSyntax& syntax, bool reports_place);
  ~TreProgram();

  Found find(std::string_view text) const;

 private:
  bool fits_budget(std::string_view text) const;

  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
  bool reports_place_;
};

}  // namespace highwater::matcher::regex
