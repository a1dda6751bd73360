// Cutting header values and log lines into words.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace highwater::news {

constexpr bool is_white(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_white(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_white(text.back())) text.remove_suffix(1);
  return text;
}

/// Takes the text up to the first `delimiter`, and that too, off `text`.
constexpr std::string_view take_field(std::string_view& text, char delimiter) {
  const std::string_view field = text.substr(0, text.find(delimiter));
  text.remove_prefix(std::min(text.size(), field.size() + 1));
  return field;
}

/// Takes the next item off a list with commas or white space. Empty at its end.
constexpr std::string_view take_item(std::string_view& list) {
  const auto separates = [](char c) { return c == ',' || is_white(c); };
  while (!list.empty() && separates(list.front())) list.remove_prefix(1);
  std::size_t size = 0;
  while (size < list.size() && !separates(list[size])) ++size;
  const std::string_view item = list.substr(0, size);
  list.remove_prefix(size);
  return item;
}

/// A decimal number that is the whole of `text`.
inline std::optional<std::uint64_t> number_of(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace highwater::news
