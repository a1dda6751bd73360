#include "matcher/regex/joined_texts.hpp"

#include <algorithm>
#include <array>

namespace highwater::matcher::regex {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kBufferSize = std::size_t{32} << 10;
constexpr std::size_t kLongestText = std::size_t{1} << 30;

constexpr std::array kIrregularMarks = {"\n"sv, "\0"sv, "\xC5\xBF"sv, "\xE2\x84\xAA"sv};

/// `\t`, `\v`, `\f`, `\r`, and `\n`.
constexpr bool is_control_space(unsigned char c) { return c >= '\t' && c <= '\r'; }

}  // namespace

bool JoinedTexts::is_irregular(std::string_view text) {
  return std::ranges::any_of(kIrregularMarks, [&](std::string_view mark) {
    return text.find(mark) != std::string_view::npos;
  });
}

ByteSet JoinedTexts::as_joined(ByteSet bytes) {
  for (unsigned char c = 0; c < ' '; ++c) {
    if (is_control_space(c) && bytes[c]) bytes.reset(c).set(' ');
  }
  return bytes;
}

JoinedTexts::JoinedTexts() : buffer_(kBufferSize) {}

std::size_t JoinedTexts::join(std::span<const std::string_view> texts) {
  starts_.assign(1, 0);
  irregular_.clear();
  current_ = 0;
  std::size_t size = 0;
  for (std::string_view text : texts) {
    if (size > 0 && size + text.size() >= kBufferSize) break;
    if (text.size() > kLongestText) text = "\n";  // An irregular text stands in for it.
    if (text.size() >= buffer_.size()) buffer_.resize(text.size() + 1);
    text.copy(buffer_.data() + size, text.size());
    size += text.size();
    buffer_[size++] = ' ';
    starts_.push_back(static_cast<std::uint32_t>(size));
  }

  // One search of the whole buffer is far cheaper than one of each text, so the newlines come last.
  const std::string_view joined = buffer();
  for (const std::string_view mark : kIrregularMarks) {
    for (std::size_t at = 0; (at = joined.find(mark, at)) != std::string_view::npos;) {
      irregular_.push_back(text_at(at));
      at = starts_[irregular_.back() + 1];
    }
  }
  for (char& c : std::span(buffer_.data(), size)) c = is_control_space(c) ? ' ' : c;
  for (const std::uint32_t start : std::span(starts_).subspan(1)) buffer_[start - 1] = '\n';
  current_ = 0;
  return starts_.size() - 1;
}

}  // namespace highwater::matcher::regex
