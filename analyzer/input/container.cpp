#include "analyzer/input/container.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "analyzer/input/decompress.hpp"
#include "matcher/ascii.hpp"

namespace highwater::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kTarHeaderSize = 512;

struct Unsupported {
  std::string_view name, mark;
};

// Known so that they are reported as missing logs, and not passed over as binary files.
constexpr auto kUnsupported = std::to_array<Unsupported>({
    {"7z", "7z\xBC\xAF\x27\x1C"},
    {"RAR", "Rar!\x1A\x07"},
    {"LZ4", "\x04\x22\x4D\x18"},
    {"lzip", "LZIP\x01"},
    {"lzop", "\x89LZO\0"sv},
    {"LZMA", "\x5D\0\0"sv},
    {"compress (.Z)", "\x1F\x9D"},
});

constexpr auto kSuffixes =
    std::to_array<std::string_view>({".gz", ".gzip", ".zst", ".zstd", ".xz", ".bz2", ".bzip2",
                                     ".tar", ".tgz", ".tzst", ".txz", ".tbz", ".tbz2", ".zip"});

bool starts_tar(std::string_view bytes) {
  if (bytes.size() < 265) return false;
  const std::string_view header = bytes.substr(0, kTarHeaderSize);
  const std::string_view mark = header.substr(257);
  if (mark.starts_with("ustar\0"sv) || mark.starts_with("ustar  \0"sv)) return true;
  // The oldest kind has no mark, only a checksum, in which its own field counts as spaces.
  if (mark[0] != '\0') return false;
  std::string_view field = header.substr(148, 8);
  unsigned sum = 0;
  for (const char byte : header) sum += static_cast<unsigned char>(byte);
  for (const char byte : field) sum += ' ' - static_cast<unsigned char>(byte);
  while (field.starts_with(' ')) field.remove_prefix(1);
  unsigned stated = 0;
  std::from_chars(field.data(), field.data() + field.size(), stated, 8);
  return stated == sum;
}

bool starts_zip(std::string_view bytes) {
  // A member, the end of an empty archive, or the mark of one that was meant to be split.
  return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6") ||
         bytes.starts_with("PK\7\bPK\3\4") || bytes.starts_with("PK00PK\3\4");
}

}  // namespace

Content recognise(BufferedSource& source) {
  const std::string_view bytes = source.peek(kTarHeaderSize);
  if (find_compression(bytes) != nullptr) return Content::kCompressed;
  if (starts_zip(bytes)) return Content::kZip;
  for (const Unsupported& kind : kUnsupported) {
    if (!bytes.starts_with(kind.mark)) continue;
    throw ReadError(fmt::format("{} data is not supported; unpack it first", kind.name));
  }
  return starts_tar(bytes) ? Content::kTar : Content::kPlain;
}

Unwrapped unwrap(std::unique_ptr<ByteSource> source, int layers) {
  for (bool was_compressed = false;; was_compressed = true) {
    auto buffered = std::make_unique<BufferedSource>(std::move(source));
    const Content content = recognise(*buffered);
    if (content != Content::kPlain && ++layers > kMaxLayers) {
      throw ReadError(fmt::format("containers are nested more than {} deep", kMaxLayers));
    }
    if (content != Content::kCompressed) {
      return {std::move(buffered), content, layers, was_compressed};
    }
    const Compression& compression = *find_compression(buffered->peek(kCompressionMarkSize));
    source = decompress(std::move(buffered), compression);
  }
}

std::string_view without_container_suffixes(std::string_view path) {
  while (true) {
    const std::size_t dot = path.rfind('.');
    if (dot == std::string_view::npos || dot == 0 || path[dot - 1] == '/') return path;
    const auto is_last = [&](std::string_view suffix) {
      return matcher::equal_ignoring_case(path.substr(dot), suffix);
    };
    if (std::ranges::none_of(kSuffixes, is_last)) return path;
    path = path.substr(0, dot);
  }
}

}  // namespace highwater::input
