#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace highwater::input {

bool is_utf8(std::string_view text);

/// How bytes are read as text. Immutable and cheap to copy, so threads share one.
class Encoding {
 public:
  /// Detects: UTF-16 for a whole file, and otherwise UTF-8 or Windows-1252 for each line.
  Encoding();
  /// Any name that iconv knows. Throws `model::Error` for another.
  explicit Encoding(std::string_view name);

  /// Appends `line` to `out` as valid UTF-8: as it is if it is that already, and otherwise read in
  /// the legacy encoding. Each speaker has their own, so this is decided line by line.
  void append_utf8(std::string_view line, std::string& out) const;
};

}  // namespace highwater::input
