#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "analyzer/formats/line.hpp"

namespace highwater::formats {

/// A line that is one JSON object. Bytes that are not UTF-8 and lone surrogates become U+FFFD, and
/// raw control bytes in a string are kept. A thread can use only the newest of its `JsonLine`s.
class JsonLine {
 public:
  /// Keys from the outside in, such as `{"client", "name"}`.
  using Path = std::initializer_list<std::string_view>;

  /// Texts are kept in `out`.
  JsonLine(std::string_view line, Lines& out);

  /// False if the line is no whole object, or if a value that was asked for had another type.
  bool is_sound() const { return is_sound_; }

  // Each gives nothing for a value that is absent or null.
  std::optional<std::string_view> text(Path path);
  /// Cheaper than `text`, but the view ends with this object.
  std::optional<std::string_view> peek_text(Path path);
  std::optional<std::int64_t> integer(Path path);
  std::optional<bool> flag(Path path);

 private:
  template <typename Value>
  std::optional<Value> get(Path path);

  Lines& out_;
  bool is_sound_;
};

}  // namespace highwater::formats
