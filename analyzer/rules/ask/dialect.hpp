#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace highwater::rules {

enum class Answer : std::uint8_t { kNoMatch, kMatch, kPoison, kUndecided };

/// `nomatch`, `match`, `poison` or `undecided`.
std::string_view name_of(Answer answer);

using CompiledPattern = std::function<Answer(std::string_view text)>;

/// A pattern language.
struct Dialect {
  std::string_view name;
  /// Throws `matcher::PatternError`.
  CompiledPattern (*compile)(std::string_view pattern);
};

/// Null if there is none of that name.
const Dialect* dialect_named(std::string_view name);
std::vector<std::string_view> dialect_names();

}  // namespace highwater::rules
