#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "matcher/ascii.hpp"

namespace highwater::formats {

/// What is left of a line. A call that fails consumes nothing; copy a cursor to try a longer shape.
class Cursor {
 public:
  using Field = std::optional<std::string_view>;

  explicit Cursor(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }
  bool at_end() const { return rest_.empty(); }
  /// The next byte, or NUL at the end.
  char peek() const { return rest_.empty() ? '\0' : rest_.front(); }

  /// The byte `ahead` bytes after the next, or NUL past the end.
  char peek(std::size_t ahead) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }

  void advance(std::size_t bytes) { rest_.remove_prefix(bytes); }

  bool skip(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool skip(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  void skip_spaces() {
    while (skip(' ')) {
    }
  }

  /// Takes `suffix` off the end.
  bool drop(std::string_view suffix) {
    if (!rest_.ends_with(suffix)) return false;
    rest_.remove_suffix(suffix.size());
    return true;
  }

  /// The text before the first `delimiter`, which is consumed too.
  Field until(char delimiter) { return cut(rest_.find(delimiter), 1); }
  Field until(std::string_view delimiter) { return cut(rest_.find(delimiter), delimiter.size()); }
  Field until_last(std::string_view delimiter) {
    return cut(rest_.rfind(delimiter), delimiter.size());
  }

  /// The text before the next space or the end. The space stays.
  std::string_view word() {
    const std::string_view word = rest_.substr(0, rest_.find(' '));
    rest_.remove_prefix(word.size());
    return word;
  }

  /// The longest run of bytes that pass `test`.
  template <typename Test>
  std::string_view take_while(Test test) {
    std::size_t size = 0;
    while (size < rest_.size() && test(rest_[size])) ++size;
    const std::string_view run(rest_.data(), size);
    rest_.remove_prefix(size);
    return run;
  }

  /// A number of `fewest` to `most` digits.
  std::optional<int> number(std::size_t fewest, std::size_t most) {
    int value = 0;
    std::size_t size = 0;
    for (; size < most && size < rest_.size() && matcher::is_digit(rest_[size]); ++size) {
      value = value * 10 + (rest_[size] - '0');
    }
    if (size < fewest) return std::nullopt;
    rest_.remove_prefix(size);
    return value;
  }

 private:
  Field cut(std::size_t at, std::size_t delimiter_size) {
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view field = rest_.substr(0, at);
    rest_.remove_prefix(at + delimiter_size);
    return field;
  }

  std::string_view rest_;
};

}  // namespace highwater::formats
