#include "analyzer/report/printable.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace highwater::report {
namespace {

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

// The offset of the character at `position`.
std::size_t offset_of(std::string_view text, std::size_t position) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (starts_character(text[at]) && position-- == 0) return at;
  }
  return text.size();
}

bool reorders_text(unsigned code) {
  return (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string printable(std::string_view text, const input::Encoding& encoding) {
  std::string valid;
  encoding.append_utf8(text, valid);
  const auto byte_at = [&](std::size_t i) -> unsigned {
    return static_cast<unsigned char>(valid[i]);
  };
  std::string out;
  for (std::size_t i = 0; i < valid.size(); ++i) {
    const unsigned byte = byte_at(i);
    const unsigned code =
        byte == 0xE2 ? 0x2000 | (byte_at(i + 1) & 0x3F) << 6 | (byte_at(i + 2) & 0x3F) : 0;
    if (byte < ' ' || byte == 0x7F) {
      out += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xC2 && byte_at(i + 1) < 0xA0) {
      out += fmt::format("\\u{:04x}", byte_at(++i));
    } else if (reorders_text(code)) {
      out += fmt::format("\\u{:04x}", code);
      i += 2;
    } else {
      out += valid[i];
    }
  }
  return out;
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

std::string shortened(std::string_view text, std::size_t width) {
  if (width_of(text) <= width) return std::string(text);
  return std::string(text.substr(0, offset_of(text, width - 1))) + "…";
}

std::string shortened_front(std::string_view text, std::size_t width) {
  const std::size_t whole = width_of(text);
  if (whole <= width) return std::string(text);
  return "…" + std::string(text.substr(offset_of(text, whole - width + 1)));
}

}  // namespace highwater::report
