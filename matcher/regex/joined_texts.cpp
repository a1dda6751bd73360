#include "matcher/regex/joined_texts.hpp"

#include <algorithm>
#include <array>

namespace highwater::matcher::regex {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kBufferSize = std::size_t{32} << 10;
constexpr std::size_t kRun = 64;
constexpr std::size_t kLongestText = std::size_t{1} << 30;

constexpr std::array kIrregularMarks = {"\n"sv, "\0"sv, "\xC5\xBF"sv, "\xE2\x84\xAA"sv};

/// `\t`, `\v`, `\f`, `\r`, and `\n`.
constexpr bool is_control_space(unsigned char c) { return c >= '\t' && c <= '\r'; }

/// True for those, for the first byte of each irregular mark, and for a few more.
constexpr bool needs_care(unsigned char c) { return c <= '\r' || c == 0xC5 || c == 0xE2; }

/// Of `kRun` bytes. A fixed length and no early exit are what compilers turn into vector code.
bool may_need_care(const char* run) {
  unsigned char found = 0;
  for (std::size_t i = 0; i < kRun; ++i) found |= needs_care(run[i]) ? 1 : 0;
  return found != 0;
}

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

  // One look at the whole buffer is far cheaper than one at each text, so the newlines come last.
  for (std::size_t at = 0; at < size; at += kRun) {
    if (at + kRun > size || may_need_care(&buffer_[at])) take_care(at, std::min(at + kRun, size));
  }
  for (const std::uint32_t start : std::span(starts_).subspan(1)) buffer_[start - 1] = '\n';
  current_ = 0;
  return starts_.size() - 1;
}

void JoinedTexts::take_care(std::size_t from, std::size_t to) {
  for (std::size_t at = from; at < to; ++at) {
    if (!needs_care(buffer_[at])) continue;
    const std::string_view rest = buffer().substr(at);
    if (std::ranges::any_of(kIrregularMarks, [&](auto mark) { return rest.starts_with(mark); })) {
      const std::uint32_t text = text_at(at);
      if (irregular_.empty() || irregular_.back() != text) irregular_.push_back(text);
    }
    if (is_control_space(buffer_[at])) buffer_[at] = ' ';
  }
}

}  // namespace highwater::matcher::regex
