#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "matcher/ascii.hpp"

// Lines and words. Every result is a view into the argument, so it can be placed in its file.
namespace highwater::rules::files {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

constexpr bool contains(std::string_view text, char c) { return text.find(c) != text.npos; }

constexpr bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

constexpr std::string_view trim_left(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return trim_left(text);
}

/// Removes `prefix` from `text` if it is there.
constexpr bool skip(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Removes and returns what stands before the first `separator`, or everything.
constexpr std::string_view take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

/// Removes and returns the first word, and removes the blanks on both sides of it.
constexpr std::string_view take_word(std::string_view& text) {
  text = trim_left(text);
  std::string_view word = text.substr(0, text.find(' '));
  word = word.substr(0, word.find('\t'));
  text = trim_left(text.substr(word.size()));
  return word;
}

constexpr std::string_view first_word(std::string_view text) { return take_word(text); }

/// The value of a word that is all digits.
inline std::optional<std::int64_t> to_number(std::string_view word) {
  if (word.empty() || !matcher::is_digit(word.front())) return std::nullopt;
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return number;
}

constexpr bool is_channel(std::string_view word) {
  return word.size() > 1 && (word.front() == '#' || word.front() == '&');
}

/// The `quiet` of `~quiet:bob`, or nothing if `mask` is no extended ban.
constexpr std::string_view extended_ban_type(std::string_view mask) {
  if (!skip(mask, "~") || !contains(mask, ':')) return {};
  const std::string_view type = take_field(mask, ':');
  const auto fits = [](char c) { return matcher::is_letter(c) || c == '-'; };
  return std::ranges::all_of(type, fits) ? type : std::string_view();
}

struct Line {
  std::string_view text;
  std::uint32_t number = 0;
};

/// Hands out the lines of a text that are not blank.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  std::optional<Line> next() {
    while (!rest_.empty()) {
      const Line line{take_field(rest_, '\n'), ++number_};
      if (!trim_left(line.text).empty()) return line;
    }
    return std::nullopt;
  }

  /// The same, past lines that start with `#`.
  std::optional<Line> next_uncommented() {
    auto line = next();
    while (line && trim_left(line->text).starts_with('#')) line = next();
    return line;
  }

  /// What follows the last line handed out.
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::uint32_t number_ = 0;
};

}  // namespace highwater::rules::files
