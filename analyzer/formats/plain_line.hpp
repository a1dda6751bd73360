#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

#include "analyzer/formats/byte_lanes.hpp"

namespace highwater::formats {

enum class Tabs : bool { kOdd, kPlain };

/// A line with no byte that may start a formatting code or a CTCP.
struct PlainLine {
  /// So many bytes of the text follow any point of the line, which lets a reader look ahead.
  static constexpr std::size_t kRoom = 128;

  const char* end = nullptr;   ///< Before its CR or LF.
  const char* next = nullptr;  ///< Null if there is no such line.
};

/// Finds the end of the first line of `text`, and checks all of its bytes, in one pass.
/// It declines long lines, and those near the end of `text`. The first `skipped` bytes are known.
template <Tabs kTabs>
[[gnu::always_inline]] inline PlainLine find_plain_line(std::string_view text,
                                                        std::size_t skipped = 0) {
  constexpr std::size_t kStep = 64;
  constexpr std::size_t kLongest = 1024;
  // A control byte, or the first byte of a zero-width space.
  const auto is_odd = [](Lanes bytes) {
    const Lanes odd = bytes.at_most(0x1F) | bytes.equal('\xE2');
    return kTabs == Tabs::kOdd ? odd : odd.without(bytes.equal('\t'));
  };
  const std::size_t limit = std::min(text.size(), kLongest);
  for (std::size_t at = skipped; at + kStep + PlainLine::kRoom <= limit; at += kStep) {
    const std::uint64_t odd = bits_of_64(&text[at], is_odd);
    if (odd == 0) continue;
    const char* const end = &text[at] + std::countr_zero(odd);
    const char* const next = end + (*end == '\r' ? 2 : 1);
    return {end, next[-1] == '\n' ? next : nullptr};
  }
  return {};
}

}  // namespace highwater::formats
