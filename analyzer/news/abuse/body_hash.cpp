#include "analyzer/news/abuse/body_hash.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "analyzer/model/name_key.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

constexpr std::size_t kLongBody = 700;  // Lines.
constexpr int kLinesOfABinary = 15;

struct Folded {
  char byte;
  std::uint8_t kept;
};

constexpr auto kFolded = [] {
  std::array<Folded, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    table[byte] = {matcher::to_lower(c), matcher::is_letter(c) || matcher::is_digit(c)};
  }
  return table;
}();

// Every byte is stored and only some are stepped over, as a branch for each would be mispredicted.
char* append_letters(std::string_view text, char* out) {
#pragma GCC unroll 8
  for (const char c : text) {
    const Folded folded = kFolded[static_cast<unsigned char>(c)];
    *out = folded.byte;
    out += folded.kept;
  }
  return out;
}

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

bool is_quoted(std::string_view line) {
  if (!line.starts_with('>')) return false;
  const std::size_t text = line.find_first_not_of('>');
  return text != std::string_view::npos && is_blank(line[text]);
}

// Such as the random word that makes each copy of an advert differ.
bool is_one_word(std::string_view line) {
  return line.size() >= 7 && line.size() <= 70 && std::ranges::none_of(line, is_blank) &&
         !matcher::equal_ignoring_case(line.substr(0, 4), "http");
}

bool is_base64(std::string_view line) {
  return line.size() >= 59 && line.size() <= 76 && std::ranges::all_of(line, [](char c) {
           return kFolded[static_cast<unsigned char>(c)].kept != 0 || c == '+' || c == '/';
         });
}

bool is_uuencoded(std::string_view line) {
  return line.starts_with('M') && (line.size() == 61 || line.size() == 62) &&
         std::ranges::all_of(line, [](char c) { return c >= ' ' && c <= '`'; });
}

}  // namespace

BodyHash hash_body(std::string_view body) {
  thread_local std::string buffer;
  if (buffer.size() < body.size()) buffer.resize(body.size());
  char* const start = buffer.data();
  char* out = start;

  std::size_t lines = 0;
  std::size_t pending = 0;  // Kept lines from here on are folded together, when one is dropped.
  int encoded = 0;
  for (std::size_t at = 0; at < body.size();) {
    const std::size_t end = std::min(body.find('\n', at), body.size());
    std::string_view line = body.substr(at, end - at);
    if (line.ends_with('\r')) line.remove_suffix(1);
    const bool has_space = line.find(' ') != std::string_view::npos;

    encoded = (!has_space && is_base64(line)) || is_uuencoded(line) ? encoded + 1 : 0;
    if (encoded == kLinesOfABinary || line.starts_with("=ybegin ")) {
      return {.value = model::hash_of(body), .is_binary = true};
    }
    if (++lines < kLongBody && (is_quoted(line) || (!has_space && is_one_word(line)))) {
      out = append_letters(body.substr(pending, at - pending), out);
      pending = std::min(end + 1, body.size());
    }
    at = end + 1;
  }
  if (lines >= kLongBody) return {.value = model::hash_of(body)};

  const auto letters = static_cast<std::size_t>(append_letters(body.substr(pending), out) - start);
  return {model::hash_of(letters > 0 ? std::string_view(start, letters) : body), letters};
}

}  // namespace highwater::news
