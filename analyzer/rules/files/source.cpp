#include "analyzer/rules/files/source.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "analyzer/input/encoding.hpp"
#include "analyzer/rules/files/prefault.hpp"

namespace highwater::rules::files {
namespace {

constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;
constexpr std::size_t kPipeBlockBytes = std::size_t{64} << 10;
/// An excerpt keeps this much on each side of the column.
constexpr std::size_t kExcerptReach = 200;

[[noreturn]] void refuse(const std::string& path, std::string cause, std::string help) {
  throw model::Error({.file = path, .cause = std::move(cause), .help = std::move(help)});
}

[[noreturn]] void refuse_unreadable(const std::string& path) {
  const int code = errno;
  if (code == EISDIR) {
    refuse(path, "this is a folder, not a rule file",
           "name each file in it; rule flags may repeat");
  }
  refuse(path, "cannot read this rule file: " + std::generic_category().message(code),
         "check its path and its permissions");
}

std::string read_bytes(const std::string& path) {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) refuse_unreadable(path);

  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
  std::string bytes;
  std::size_t filled = 0;
  for (std::uintmax_t expected = has_no_size ? kPipeBlockBytes : size; filled == bytes.size();
       expected = std::min(2 * filled, kMaxFileBytes)) {
    if (std::max<std::uintmax_t>(expected, filled) > kMaxFileBytes) {
      refuse(path, "this is too large for a rule file: the limit is 256 MiB",
             "check that it is not a log, or split it; rule flags may repeat");
    }
    bytes.reserve(expected + 1);  // The spare byte stays unfilled at the end of the file.
    prefault(bytes.data(), expected);
    bytes.resize(expected + 1);
    filled += std::fread(bytes.data() + filled, 1, bytes.size() - filled, file.get());
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable(path);
  bytes.resize(filled);
  return bytes;
}

/// Spares the usual file a copy, which would take longer than reading its masks.
std::string decode(std::string bytes) {
  const input::TextStart start = input::Encoding().judge_start(bytes);
  if (start.mark_size == 0 && start.encoding.empty() && input::is_utf8(bytes)) return bytes;
  return input::decode_text(std::move(bytes));
}

/// Text has no NUL, and few control bytes beyond white space and IRC's formatting codes.
bool is_binary(std::string_view text) {
  const std::string_view head = text.substr(0, 4096);
  const auto odd = std::ranges::count_if(head, [](char c) {
    constexpr std::string_view kOdd = "\x05\x06\x08\x0E\x10\x12\x13\x14\x15\x17\x18\x19\x1C";
    return c < ' ' && kOdd.find(c) != kOdd.npos;
  });
  return text.find('\0') != text.npos || (odd > 2 && odd * 50 > std::ssize(head));
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == text.npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

}  // namespace

Source::Source(const std::string& path)
    : path_(std::make_shared<const std::string>(path)), text_(decode(read_bytes(path))) {
  if (is_binary(text_)) {
    refuse(path, "this is binary data, not a rule file",
           "rule files are text; unpack a compressed one first");
  }
  unify_line_ends(text_);
}

Rule Source::rule(RuleKind kind, std::string_view pattern, std::uint32_t line,
                  RuleDetails details) const {
  Rule made = rule(kind, pattern, line);
  made.details = std::make_shared<const RuleDetails>(std::move(details));
  return made;
}

model::Diagnostic Source::diagnose(Place place, std::string cause, std::string help) const {
  const auto at = static_cast<std::size_t>(place.text.data() - text_.data());
  std::size_t start = at;
  while (start > 0 && text_[start - 1] != '\n' &&
         (at - start < kExcerptReach || continues_character(text_[start]))) {
    --start;
  }
  std::size_t end = at;
  while (end < text_.size() && text_[end] != '\n' &&
         (end - at < kExcerptReach || continues_character(text_[end]))) {
    ++end;
  }
  std::string excerpt = text_.substr(start, end - start);
  std::ranges::replace(excerpt, '\t', ' ');  // Indentation, which would be shown as an escape.
  return {.file = path(),
          .line = place.line,
          .column = at - start + 1,
          .cause = std::move(cause),
          .excerpt = std::move(excerpt),
          .help = std::move(help)};
}

void Source::fail(Place place, std::string cause, std::string help) const {
  throw model::Error(diagnose(place, std::move(cause), std::move(help)));
}

}  // namespace highwater::rules::files
