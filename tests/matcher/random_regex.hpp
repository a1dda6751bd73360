#pragma once

#include <array>
#include <random>
#include <string>
#include <string_view>

namespace highwater::testing {

/// Patterns in the syntax of either dialect, some of them invalid, and texts that often match them.
class RandomRegex {
 public:
  explicit RandomRegex(unsigned seed) : random_(seed) {}

  std::string pattern(int depth = 0) {
    std::string made;
    for (std::size_t pieces = 1 + below(depth == 0 ? 6 : 3); pieces > 0; --pieces) {
      const std::size_t kind = below(20);
      if (kind < 4 && depth < 3) {
        made += pick(kOpenings);
        made += pattern(depth + 1) + ")";
      } else {
        made += kind < 11 ? pick(kWords) : kind < 16 ? pick(kAtoms) : pick(kOddities);
      }
      if (below(4) == 0) made += pick(kRepeats);
      if (below(12) == 0) made += '|';
    }
    return made;
  }

  std::string text() {
    std::string made;
    for (std::size_t pieces = below(10); pieces > 0; --pieces) {
      const std::string_view piece = below(6) == 0 ? pick(kOddText) : pick(kWords);
      for (std::size_t copies = below(5) == 0 ? 2 + below(3) : 1; copies > 0; --copies) {
        made += piece;
      }
    }
    return made;
  }

 private:
  // clang-format off
  static constexpr auto kWords = std::to_array<std::string_view>({
      "a", "b", "A", "k", "s", "ab", "ba", "aBk", " ", "1", "!", "-", "é", "Я", "spam"});
  static constexpr auto kOddText = std::to_array<std::string_view>({
      "\n", "\t", "\r", {"\0", 1}, "\xE9", "\xC3", "\x80", "É", "я", "\xE2\x84\xAA", "\xC5\xBF",
      "\\", "]", ")", "{", "_", "d", "K", "SPAM", "<", "\xC2\xA0", "\xF0\x9F\x98\x80"});
  static constexpr auto kAtoms = std::to_array<std::string_view>({
      ".", ".", ".*", "\\w", "\\W", "\\s", "\\S", "\\d", "\\D", "[ab]", "[^a]", "[^ ]", "[a-k]",
      "[éb]", "[^é]", "[à-ſ]", "[[:alpha:]]", "[^[:upper:]]", "[[:punct:]1]", "[]a]", "[a-]",
      "^", "$", "\\b", "\\1", "\\1", "\\2"});
  static constexpr auto kOddities = std::to_array<std::string_view>({
      "\\B", "\\<", "\\>", "\\0", "\\8", "\\10", "\\x41", "\\x{e9}", "\\x{17f}", "\\x", "\\t", "\\n",
      "[\\d]", "[^aa-z]", "[^a-cb-k]", "[^\\W1]", "[[:^lower:]]", "[[:ascii:]]", "[^[:ascii:]]",
      "[\\x41-\\x4b]", "[\\Qa\\E]", "(?i)", "(?-i)", "(?#c)", "(?s)", "(?m)", "(?x)", "(?U)",
      "(?n)", "(a)(?-1)", "(*ACCEPT)", "\\Qa.\\E", "\\Q", "\\E", "\\h", "\\v", "\\N", "\\R", "\\X",
      "\\K", "\\A", "\\z", "\\p{L}", "\\PL", "\\k", "\\\\", "\\-", ")", "{", "]", "()", "(.)\\1{2}"});
  static constexpr auto kOpenings = std::to_array<std::string_view>({
      "(", "(", "(", "(", "(", "(?:", "(?:", "(?-i:", "(?i:", "(?>", "(?=", "(?!"});
  static constexpr auto kRepeats = std::to_array<std::string_view>({
      "*", "+", "?", "*", "+", "?", "*?", "+?", "??", "++", "{2}", "{2,}", "{0,2}", "{1,3}", "{0}",
      "{1}", "{,2}", "{,1}", "{2}?", "{2}{2}", "{~1}"});
  // clang-format on

  // Not a standard distribution: those differ between libraries.
  std::size_t below(std::size_t limit) { return random_() % limit; }

  template <std::size_t Size>
  std::string_view pick(const std::array<std::string_view, Size>& choices) {
    return choices[below(Size)];
  }

  std::mt19937 random_;
};

}  // namespace highwater::testing
