#include "analyzer/input/encoding.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <array>
#include <map>

#include "analyzer/input/transcoder.hpp"
#include "analyzer/model/diagnostic.hpp"

namespace highwater::input {
namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view bytes, encoding;
};

// UTF-32 stands first, because its little-endian mark begins with that of UTF-16.
constexpr auto kMarks = std::to_array<Mark>({
    {"\xEF\xBB\xBF", ""},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
});

// Bytes 0x80 to 0x9F. The five that Windows-1252 leaves out keep their Latin-1 meaning.
constexpr std::u16string_view kWindows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(kWindows1252.size() == 32);

void append_windows_1252(std::string_view line, std::string& out) {
  for (const char byte : line) {
    unsigned point = static_cast<unsigned char>(byte);
    if (point < 0x80) {
      out += byte;
      continue;
    }
    if (point < 0xA0) point = kWindows1252[point - 0x80];
    if (point < 0x800) {
      out += static_cast<char>(0xC0 | point >> 6);
    } else {
      out += static_cast<char>(0xE0 | point >> 12);
      out += static_cast<char>(0x80 | (point >> 6 & 0x3F));
    }
    out += static_cast<char>(0x80 | (point & 0x3F));
  }
}

/// In any language a log has ASCII stamps and spaces, and UTF-16 pairs each with a zero byte.
std::string_view guess_utf16(std::string_view start) {
  if (start.find('\0') == std::string_view::npos) return "";
  const auto is_text = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\r'; };
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i + 1 < start.size(); i += 2) {
    if (start[i] == 0 && start[i + 1] == 0) return "";
    if (start[i + 1] == 0 && is_text(start[i])) ++little;
    if (start[i] == 0 && is_text(start[i + 1])) ++big;
  }
  const std::size_t enough = std::max<std::size_t>(2, start.size() / 16);
  if (little >= enough && little > 4 * big) return "UTF-16LE";
  if (big >= enough && big > 4 * little) return "UTF-16BE";
  return "";
}

/// Whether `encoding` writes other scripts in bytes that would pass for ASCII, as ISO-2022-JP does.
bool shifts(const std::string& encoding) {
  const std::string encoded = encode("日", encoding).value_or("");
  return !encoded.empty() && std::ranges::all_of(encoded, [](char c) { return (c & 0x80) == 0; });
}

}  // namespace

bool is_utf8(std::string_view text) {
  return text.empty() || simdjson::validate_utf8(text.data(), text.size());
}

Encoding::Encoding() = default;

Encoding::Encoding(std::string_view name) {
  const std::string given(name);
  const auto probe = given.empty() ? std::nullopt : encode("a\n", given);
  if (!probe) {
    throw model::Error({.file = "--encoding",
                        .cause = fmt::format("\"{}\" is not a known encoding", name),
                        .help = "use a name that \"iconv --list\" prints, such as cp1251"});
  }
  is_wide_ = probe->find('\0') != std::string::npos;
  (*probe == "a\n" && !shifts(given) ? for_lines_ : for_files_) = given;
}

void Encoding::append_utf8(std::string_view line, std::string& out) const {
  if (is_utf8(line)) {
    out += line;
    return;
  }
  if (!for_lines_.empty()) {
    // A converter has state, and is slow to make.
    thread_local std::map<std::string, Transcoder> transcoders;
    Transcoder& transcoder = transcoders.try_emplace(for_lines_, for_lines_).first->second;
    const std::size_t start = out.size();
    transcoder.convert(line, out);
    transcoder.finish(out);
    // From UTF-8, iconv lets through code points beyond Unicode.
    if (is_utf8(std::string_view(out).substr(start))) return;
    out.resize(start);
  }
  append_windows_1252(line, out);
}

TextStart Encoding::judge_start(std::string_view start) const {
  start = start.substr(0, kStartSize);
  for (const Mark& mark : kMarks) {
    if (start.starts_with(mark.bytes)) return {mark.bytes.size(), std::string(mark.encoding)};
  }
  const std::string_view guess = guess_utf16(start);
  if (!is_wide_) return {0, guess.empty() ? for_files_ : std::string(guess)};
  // A wide line end holds a zero byte, so this file is one of another kind in the same folder.
  if (start.find('\0') == std::string_view::npos && start.find('\n') != std::string_view::npos) {
    return {};
  }
  // Plain "UTF-16" names no byte order, which shows in the mark that it writes.
  const bool has_order = encode("a", for_files_).value_or("").size() == 2;
  return {0, has_order || guess.empty() ? for_files_ : std::string(guess)};
}

std::string decode_text(std::string bytes) {
  const Encoding encoding;
  const TextStart start = encoding.judge_start(bytes);
  bytes.erase(0, start.mark_size);
  std::string text;
  if (!start.encoding.empty()) {
    Transcoder transcoder(start.encoding);
    transcoder.convert(bytes, text);
    transcoder.finish(text);
    return text;
  }
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t size = std::min(rest.find_first_of("\r\n"), rest.size() - 1) + 1;
    encoding.append_utf8(rest.substr(0, size), text);
    rest.remove_prefix(size);
  }
  return text;
}

}  // namespace highwater::input
