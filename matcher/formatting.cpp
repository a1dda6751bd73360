#include "matcher/formatting.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "matcher/ascii.hpp"

namespace highwater::matcher {
namespace {

constexpr std::string_view kZeroWidthSpace = "\xE2\x80\x8B";
constexpr std::size_t kRgbDigits = 6;

/// True for the first byte of every code, and for a few more. `Bytes` is one byte or a vector.
template <typename Bytes>
auto may_start_code(Bytes bytes) {
  return (bytes < 0x20) | (bytes == 0xE2);
}

/// Nearly every text has no code, so this looks at 16 bytes a step and branches on none of them.
bool may_hold_code(std::string_view text) {
  using Block [[gnu::vector_size(16)]] = unsigned char;
  if (text.size() < sizeof(Block)) {
    return std::ranges::any_of(text, may_start_code<unsigned char>);
  }
  const auto test_block = [&](std::size_t at) {
    Block block;
    std::memcpy(&block, text.data() + at, sizeof block);
    return may_start_code(block);
  };
  const std::size_t last = text.size() - sizeof(Block);
  auto found = test_block(last);
  for (std::size_t at = 0; at < last; at += sizeof(Block)) found |= test_block(at);
  std::uint64_t halves[2];
  std::memcpy(halves, &found, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

/// How many bytes at the start of `text`, up to `most`, pass `test`.
std::size_t count_leading(std::string_view text, std::size_t most, bool (*test)(char)) {
  const std::string_view head = text.substr(0, most);
  return std::ranges::find_if_not(head, test) - head.begin();
}

std::size_t colour_length(std::string_view text, Ircd ircd) {
  const auto digits = [&](std::size_t at) { return count_leading(text.substr(at), 2, is_digit); };
  const auto comma = [&](std::size_t at) { return text.substr(at).starts_with(','); };
  std::size_t length = digits(0);
  if (ircd == Ircd::kUnreal32) {
    while (comma(length)) length += 1 + digits(length + 1);
  } else if (length > 0 && comma(length) && digits(length + 1) > 0) {
    length += 1 + digits(length + 1);
  }
  return length;
}

std::size_t rgb_length(std::string_view text) {
  for (std::size_t length = 0;; ++length) {
    const std::size_t digits = count_leading(text.substr(length), kRgbDigits, is_hex_digit);
    length += digits;
    if (length == text.size()) return length;
    if (text[length] != ',') return digits == kRgbDigits ? length : 0;
  }
}

/// The length of the code that `text` starts with, or 0.
std::size_t code_length(std::string_view text, Ircd ircd) {
  switch (text.front()) {
    case '\x02':
    case '\x0F':
    case '\x16':
    case '\x1F':
      return 1;
    case '\x11':
    case '\x1D':
    case '\x1E':
      return ircd == Ircd::kUnreal6 ? 1 : 0;
    case '\x03':
      return 1 + colour_length(text.substr(1), ircd);
    case '\x04':
      return 1 + rgb_length(text.substr(1));
    default:
      return ircd == Ircd::kUnreal6 && text.starts_with(kZeroWidthSpace) ? kZeroWidthSpace.size()
                                                                         : 0;
  }
}

}  // namespace

std::string_view strip_formatting(std::string_view text, Ircd ircd, std::string& buffer) {
  if (!may_hold_code(text)) return text;
  buffer.clear();
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length =
        may_start_code<unsigned char>(text[at]) ? code_length(text.substr(at), ircd) : 0;
    if (length == 0) {
      ++at;
      continue;
    }
    buffer += text.substr(copied, at - copied);
    copied = at += length;
  }
  if (copied == 0) return text;
  return buffer += text.substr(copied);
}

}  // namespace highwater::matcher
