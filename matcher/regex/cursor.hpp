#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

namespace highwater::matcher::regex {

/// A place in a pattern. Reading past the end gives NUL bytes.
class Cursor {
 public:
  explicit Cursor(std::string_view pattern) : pattern_(pattern) {}

  std::size_t offset() const { return offset_; }
  std::string_view rest() const { return pattern_.substr(offset_); }
  bool at_end() const { return offset_ == pattern_.size(); }
  bool at(std::string_view text) const { return rest().starts_with(text); }
  bool at_one_of(std::string_view bytes) const {
    return !at_end() && bytes.find(peek()) != std::string_view::npos;
  }
  char peek(std::size_t ahead = 0) const { return ahead < rest().size() ? rest()[ahead] : '\0'; }

  void advance(std::size_t count) { offset_ += std::min(count, rest().size()); }

  unsigned char take() {
    const char c = peek();
    advance(1);
    return c;
  }

  bool skip(std::string_view text) {
    if (!at(text)) return false;
    advance(text.size());
    return true;
  }

  /// The text before the next `stop`, which is skipped too. Without one, the cursor stays.
  std::optional<std::string_view> until(char stop) {
    const std::size_t length = rest().find(stop);
    if (length == std::string_view::npos) return std::nullopt;
    const std::string_view text = rest().substr(0, length);
    advance(length + 1);
    return text;
  }

  /// A number that is too large gives the largest value.
  std::optional<std::uint32_t> number(int base, std::size_t most_digits = std::string_view::npos) {
    const std::string_view digits = rest().substr(0, most_digits);
    std::uint32_t value = std::numeric_limits<std::uint32_t>::max();
    const char* end = std::from_chars(digits.begin(), digits.end(), value, base).ptr;
    if (end == digits.begin()) return std::nullopt;
    advance(end - digits.begin());
    return value;
  }

 private:
  std::string_view pattern_;
  std::size_t offset_ = 0;
};

/// False only if the pattern has none of `\1` to `\9`, so that its groups do not matter.
inline bool may_hold_reference(std::string_view pattern) {
  return std::ranges::adjacent_find(pattern, [](char first, char second) {
           return first == '\\' && second >= '1' && second <= '9';
         }) != pattern.end();
}

}  // namespace highwater::matcher::regex
