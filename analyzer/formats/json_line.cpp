// The DOM parser is used because On-Demand accepts a line that was cut after the last key read.
#include "analyzer/formats/json_line.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <string>

namespace highwater::formats {
namespace {

constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
constexpr std::size_t kEscapeSize = 6;  // \ud83d

simdjson::dom::parser& thread_parser() {
  thread_local simdjson::dom::parser parser;
  return parser;
}

/// Whether `text` starts with the escape of one of the 1,024 surrogates from `first` on.
bool starts_with_surrogate(std::string_view text, unsigned first) {
  if (text.size() < kEscapeSize || !text.starts_with("\\u")) return false;
  unsigned unit = 0;
  std::from_chars(text.data() + 2, text.data() + kEscapeSize, unit, 16);
  return unit >= first && unit < first + 0x400;
}

/// Appends the character or escape that `text` starts with, repaired. Returns its size in `text`.
std::size_t append_repaired(std::string_view text, std::string& out) {
  const auto byte = static_cast<unsigned char>(text[0]);
  std::size_t size = 1;
  if (byte < ' ') {
    out += fmt::format("\\u{:04x}", byte);
    return 1;
  }
  if (byte >= 0x80) {
    size = std::min<std::size_t>(std::countl_one(byte), text.size());
    if (!simdjson::validate_utf8(text.data(), size)) {
      out += kReplacement;
      return 1;
    }
  } else if (byte == '\\') {
    const bool is_high = starts_with_surrogate(text, 0xD800);
    const bool is_pair = is_high && starts_with_surrogate(text.substr(kEscapeSize), 0xDC00);
    if (!is_pair && (is_high || starts_with_surrogate(text, 0xDC00))) {
      out += kReplacement;
      return kEscapeSize;
    }
    size = std::min(is_pair ? 2 * kEscapeSize : 2, text.size());
  }
  out += text.substr(0, size);
  return size;
}

std::string with_repaired_strings(std::string_view line) {
  std::string repaired;
  bool is_in_string = false;
  while (!line.empty()) {
    if (line[0] == '"') is_in_string = !is_in_string;
    if (is_in_string) {
      line.remove_prefix(append_repaired(line, repaired));
    } else {
      repaired += line[0];
      line.remove_prefix(1);
    }
  }
  return repaired;
}

/// The parser copies `text`, since it reads beyond the end of what it is given.
simdjson::error_code parse(std::string_view text) {
  return thread_parser().parse(text.data(), text.size(), /*realloc_if_needed=*/true).error();
}

bool parse_object(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  if (start == std::string_view::npos || line[start] != '{') return false;
  return parse(line) == simdjson::SUCCESS ||
         parse(with_repaired_strings(line)) == simdjson::SUCCESS;
}

}  // namespace

JsonLine::JsonLine(std::string_view line, Lines& out) : out_(out), is_sound_(parse_object(line)) {}

template <typename Value>
std::optional<Value> JsonLine::get(Path path) {
  if (!is_sound_) return std::nullopt;
  simdjson::dom::element element = thread_parser().doc.root();
  for (const std::string_view key : path) {
    if (const simdjson::error_code error = element.at_key(key).get(element)) {
      is_sound_ = error == simdjson::NO_SUCH_FIELD;
      return std::nullopt;
    }
    if (element.is_null()) return std::nullopt;
  }
  Value value{};
  is_sound_ = element.get(value) == simdjson::SUCCESS;
  return is_sound_ ? std::optional(value) : std::nullopt;
}

std::optional<std::string_view> JsonLine::text(Path path) {
  const auto value = peek_text(path);
  return value ? std::optional(out_.keep(std::string(*value))) : std::nullopt;
}

std::optional<std::string_view> JsonLine::peek_text(Path path) {
  return get<std::string_view>(path);
}

std::optional<std::int64_t> JsonLine::integer(Path path) { return get<std::int64_t>(path); }

std::optional<bool> JsonLine::flag(Path path) { return get<bool>(path); }

}  // namespace highwater::formats
