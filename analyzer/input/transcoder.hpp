#pragma once

#include <iconv.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace highwater::input {

/// As much of `text` as `encoding` can write, or nothing if iconv does not know that name.
std::optional<std::string> encode(std::string text, const std::string& encoding);

/// Turns one encoding into UTF-8, piece by piece. What is not valid in it becomes U+FFFD.
class Transcoder {
 public:
  /// Throws `ReadError` if iconv does not know `encoding`.
  explicit Transcoder(const std::string& encoding);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Appends to `out`. A character that `piece` cuts short waits for the next piece.
  void convert(std::string_view piece, std::string& out);
  /// Ends the text, and makes ready for another.
  void finish(std::string& out);

 private:
  iconv_t converter_;
  std::size_t unit_size_ = 1;
  std::string pending_;
};

}  // namespace highwater::input
