#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace highwater::input {

bool is_utf8(std::string_view text);

/// What the first bytes of a file say about all of it.
struct TextStart {
  std::size_t mark_size = 0;  ///< Of the byte-order mark; 0 for none.
  std::string encoding;       ///< As iconv names it; empty if each line is judged by itself.
};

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

  /// How much of a file `judge_start` looks at.
  static constexpr std::size_t kStartSize = 512;

  /// A byte-order mark outranks the name that was given, and that outranks a guess.
  TextStart judge_start(std::string_view start) const;

 private:
  std::string for_lines_;  ///< Empty for Windows-1252.
  std::string for_files_;  ///< Set if lines cannot be found or judged before they are converted.
  bool is_wide_ = false;
};

/// The whole of a small file as valid UTF-8, with no byte-order mark. The encoding is detected.
std::string decode_text(std::string bytes);

}  // namespace highwater::input
