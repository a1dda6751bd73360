#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "matcher/regex/byte_set.hpp"

namespace highwater::matcher::regex {

/// Short texts as the lines of one buffer, since each call to Hyperscan has a high fixed cost.
/// Tabs and the like become spaces, so that `free\s+money` needs two literals and not forty.
class JoinedTexts {
 public:
  /// True if the buffer or an outline could misrepresent the text, so that every filter has to be
  /// tried. It then holds a newline, a NUL, or a character above 127 that is a case of `k` or `s`.
  static bool is_irregular(std::string_view text);

  /// What the members of `bytes` look like in the buffer, within a text that is not irregular.
  static ByteSet as_joined(ByteSet bytes);

  JoinedTexts();

  /// Joins as many of `texts` as fit in the processor's cache, and at least one. Returns how many.
  std::size_t join(std::span<const std::string_view> texts);

  std::string_view buffer() const { return {buffer_.data(), starts_.back()}; }

  /// The texts that are irregular or too long for the buffer, in order.
  const std::vector<std::uint32_t>& irregular() const { return irregular_; }

  /// The text that holds the byte at `offset`. It is quick when the offsets rise.
  std::uint32_t text_at(std::size_t offset) {
    while (offset >= starts_[current_ + 1]) ++current_;
    while (offset < starts_[current_]) --current_;
    return current_;
  }

 private:
  void take_care(std::size_t from, std::size_t to);

  std::vector<char> buffer_;
  std::vector<std::uint32_t> starts_{0};  ///< Of each text, and last the end of the buffer.
  std::vector<std::uint32_t> irregular_;
  std::uint32_t current_ = 0;
};

}  // namespace highwater::matcher::regex
