#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "matcher/regex/found.hpp"

struct pcre2_real_code_8;

namespace highwater::matcher::regex {

/// A pattern compiled by PCRE2, with JIT where there is one. Threads may share one.
class Pcre2Program {
 public:
  enum class Mode : std::uint8_t {
    kSpamfilter,  ///< As UnrealIRCd 6 runs one: UTF-8, ignoring case.
    kBadword,     ///< As it runs those: bytes, ignoring case.
    kOutline,     ///< For `to_pattern`, on a small budget.
  };

  /// Throws `PatternError`.
  Pcre2Program(std::string_view pattern, Mode mode);

  Found find(std::string_view text) const;

  /// Tries the start of `text` with the matcher that never backtracks, and has no references.
  Outcome match_with_dfa(std::string_view text) const;

 private:
  std::shared_ptr<pcre2_real_code_8> code_;
  Mode mode_;
  bool has_jit_ = false;
  bool jit_needs_ascii_ = false;
};

}  // namespace highwater::matcher::regex
