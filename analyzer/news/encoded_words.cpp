#include "analyzer/news/encoded_words.hpp"

#include <absl/strings/escaping.h>

#include <map>
#include <optional>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/input/encoding.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::size_t kLongestWord = 1024;
constexpr std::size_t kMostCharsets = 256;

std::optional<std::string> decode_q(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '=') {
      bytes += text[i] == '_' ? ' ' : text[i];
      continue;
    }
    const std::string_view digits = text.substr(i + 1, 2);
    if (digits.size() < 2 || !std::ranges::all_of(digits, matcher::is_hex_digit))
      return std::nullopt;
    unsigned byte = 0;
    std::from_chars(digits.data(), digits.data() + 2, byte, 16);
    bytes += static_cast<char>(byte);
    i += 2;
  }
  return bytes;
}

std::optional<std::string> decode_b(std::string_view text) {
  std::string bytes;
  if (!absl::Base64Unescape({text.data(), text.size()}, &bytes)) return std::nullopt;
  return bytes;
}

// Empty for a name that iconv does not know.
const std::optional<input::Encoding>& encoding_named(std::string_view charset) {
  thread_local std::map<std::string, std::optional<input::Encoding>> known;
  if (known.size() > kMostCharsets) known.clear();
  const auto [entry, is_new] = known.try_emplace(matcher::to_lower(take_field(charset, '*')));
  try {
    if (is_new) entry->second.emplace(entry->first);
  } catch (const model::Error&) {
    entry->second.reset();
  }
  return entry->second;
}

// Takes one encoded word off `text`, or nothing if none starts there.
std::optional<std::string> take_word(std::string_view& text) {
  const std::string_view start = text.substr(0, kLongestWord);
  formats::Cursor word(start);
  if (!word.skip("=?")) return std::nullopt;
  const auto charset = word.until('?');
  const auto letter = word.until('?');
  const auto payload = word.until('?');
  if (!charset || !letter || !payload || letter->size() != 1 || !word.skip('='))
    return std::nullopt;
  const char kind = matcher::to_lower(letter->front());
  const auto bytes = kind == 'q'   ? decode_q(*payload)
                     : kind == 'b' ? decode_b(*payload)
                                   : std::nullopt;
  const auto& encoding = encoding_named(*charset);
  if (!bytes || !encoding) return std::nullopt;
  std::string utf8;
  encoding->append_utf8(*bytes, utf8);
  text.remove_prefix(start.size() - word.rest().size());
  return utf8;
}

}  // namespace

std::string_view decode_header(std::string_view value, std::string& buffer) {
  constexpr auto kNone = std::string_view::npos;
  if (value.find('\n') == kNone && value.find("=?") == kNone) return value;
  buffer.clear();
  std::size_t word_end = kNone;  // Of the last encoded word, while only blanks have followed it.
  while (!value.empty()) {
    if (const auto word = take_word(value)) {
      if (word_end != kNone) buffer.resize(word_end);
      word_end = buffer.append(*word).size();
      continue;
    }
    if (!is_white(value.front())) word_end = kNone;
    if (value.front() != '\n') buffer += value.front();
    value.remove_prefix(1);
  }
  return buffer;
}

}  // namespace highwater::news
