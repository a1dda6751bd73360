#include "analyzer/input/transcoder.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "analyzer/input/byte_source.hpp"

namespace highwater::input {
namespace {

constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
constexpr auto kFailed = static_cast<std::size_t>(-1);
using Room = std::array<char, 16384>;

bool is_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) != -1; }

/// Converts until `left` is 0 or iconv fails, and returns its error. A null `next` flushes.
int run_iconv(iconv_t converter, char** next, std::size_t* left, std::string& out) {
  Room room;
  while (true) {
    char* end = room.data();
    std::size_t free = room.size();
    const int error = iconv(converter, next, left, &end, &free) == kFailed ? errno : 0;
    out.append(room.data(), end);
    if (error != E2BIG) return error;
  }
}

}  // namespace

std::optional<std::string> encode(std::string text, const std::string& encoding) {
  iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
  if (!is_open(converter)) return std::nullopt;
  std::string encoded;
  char* next = text.data();
  std::size_t left = text.size();
  run_iconv(converter, &next, &left, encoded);
  iconv_close(converter);
  return encoded;
}

Transcoder::Transcoder(const std::string& encoding)
    : converter_(iconv_open("UTF-8", encoding.c_str())) {
  if (!is_open(converter_)) throw ReadError("this system cannot convert text from " + encoding);
  // The difference leaves out any byte-order mark.
  const auto size_of = [&](const char* text) { return encode(text, encoding).value_or("").size(); };
  unit_size_ = std::max<std::size_t>(1, size_of("aa") - size_of("a"));
}

Transcoder::~Transcoder() { iconv_close(converter_); }

void Transcoder::convert(std::string_view piece, std::string& out) {
  pending_ += piece;
  char* next = pending_.data();
  std::size_t left = pending_.size();
  while (run_iconv(converter_, &next, &left, out) == EILSEQ) {
    const std::size_t skipped = std::min(unit_size_, left);
    out += kReplacement;
    next += skipped;
    left -= skipped;
  }
  pending_.erase(0, pending_.size() - left);
}

void Transcoder::finish(std::string& out) {
  run_iconv(converter_, nullptr, nullptr, out);
  if (!pending_.empty()) out += kReplacement;
  pending_.clear();
}

}  // namespace highwater::input
