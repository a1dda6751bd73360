// libarchive does not tell where a zip member lies, and without that it cannot be opened by itself.
// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>

#include "analyzer/input/archive.hpp"

namespace highwater::input {
namespace {

constexpr std::size_t kEndSize = 22;
constexpr std::size_t kLocatorSize = 20;
constexpr std::size_t kEnd64Size = 56;
constexpr std::size_t kEntrySize = 46;
constexpr std::size_t kHeaderSize = 30;
constexpr std::size_t kMaxComment = 0xFFFF;
constexpr std::uint64_t kSeeZip64 = 0xFFFFFFFF;
constexpr std::uint64_t kZip64Field = 1;
constexpr std::uint64_t kMadeOnUnix = 3;

struct Method {
  std::uint64_t number;
  const Compression* compression;
};

constexpr auto kMethods =
    std::to_array<Method>({{0, nullptr}, {8, &kDeflate}, {12, &kBzip2}, {93, &kZstd}, {95, &kXz}});

/// A little-endian number. Bytes that are missing count as zero.
std::uint64_t number_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < size && offset + i < bytes.size(); ++i) {
    number |= std::uint64_t{static_cast<unsigned char>(bytes[offset + i])} << (8 * i);
  }
  return number;
}

std::optional<Extent> find_directory(const Extent& archive) {
  const std::uint64_t tail_start =
      archive.size - std::min<std::uint64_t>(archive.size, kLocatorSize + kEndSize + kMaxComment);
  const std::string tail = archive.slice(tail_start).read();
  if (tail.size() < kEndSize) return std::nullopt;
  const std::size_t at = tail.rfind("PK\5\6", tail.size() - kEndSize);
  if (at == std::string::npos) return std::nullopt;

  std::uint64_t end = tail_start + at;
  std::uint64_t size = number_at(tail, at + 12, 4);
  std::uint64_t start = number_at(tail, at + 16, 4);
  if (at >= kLocatorSize && tail.compare(at - kLocatorSize, 4, "PK\6\7") == 0) {
    end = number_at(tail, at - kLocatorSize + 8, 8);
    const std::string end64 = archive.slice(end, kEnd64Size).read();
    if (!end64.starts_with("PK\6\6")) return std::nullopt;
    size = number_at(end64, 40, 8);
    start = number_at(end64, 48, 8);
  }
  // In a cut archive, the last end record may be that of a zip file stored inside it.
  if (start > end || size != end - start) return std::nullopt;
  return archive.slice(start, size);
}

std::string_view find_extra_field(std::string_view fields, std::uint64_t id) {
  while (fields.size() >= 4) {
    const std::string_view field = fields.substr(4, number_at(fields, 2, 2));
    if (number_at(fields, 0, 2) == id) return field;
    fields.remove_prefix(4 + field.size());
  }
  return "";
}

/// Where the packed bytes of a member lie, or nothing if its own header is not there.
std::optional<Extent> locate(const Extent& archive, std::string_view entry,
                             std::string_view fields) {
  // This holds those of the three numbers that are too large for their own place.
  const std::string_view large = find_extra_field(fields, kZip64Field);
  std::size_t large_count = 0;
  const auto widened = [&](std::size_t offset) {
    const std::uint64_t number = number_at(entry, offset, 4);
    return number == kSeeZip64 ? number_at(large, 8 * large_count++, 8) : number;
  };
  widened(24);  // The unpacked size.
  const std::uint64_t size = widened(20);
  const Extent rest = archive.slice(widened(42));

  const std::string header = rest.slice(0, kHeaderSize).read();
  if (!header.starts_with("PK\3\4")) return std::nullopt;
  return rest.slice(kHeaderSize + number_at(header, 26, 2) + number_at(header, 28, 2), size);
}

Member read_entry(const Extent& archive, std::string_view entry) {
  const std::size_t path_size = number_at(entry, 28, 2);
  Member member{.path = std::string(entry.substr(kEntrySize, path_size))};
  std::ranges::replace(member.path, '\\', '/');
  if (number_at(entry, 5, 1) == kMadeOnUnix && S_ISLNK(number_at(entry, 40, 2))) {
    member.skip_reason = kLinkMember;
    return member;
  }
  const std::uint64_t number = number_at(entry, 10, 2);
  const auto* method = std::ranges::find(kMethods, number, &Method::number);
  const std::string_view fields = entry.substr(kEntrySize + path_size, number_at(entry, 30, 2));
  if ((number_at(entry, 8, 2) & 1) != 0) {
    member.skip_reason = kEncryptedMember;
  } else if (method == kMethods.end()) {
    member.skip_reason = fmt::format("zip method {} is not supported; unpack it first", number);
  } else if (const std::optional<Extent> extent = locate(archive, entry, fields)) {
    member.stored = {.extent = *extent,
                     .compression = extent->size > 0 ? method->compression : nullptr,
                     .crc = static_cast<std::uint32_t>(number_at(entry, 16, 4))};
  } else {
    member.skip_reason = "its header in the archive is damaged";
  }
  member.is_damage = !member.skip_reason.empty();
  return member;
}

}  // namespace

std::optional<Listing> read_zip_directory(const Extent& archive, std::size_t limit) {
  const std::optional<Extent> place = find_directory(archive);
  if (!place) return std::nullopt;
  BufferedSource directory(place->open());
  Listing listing;
  while (listing.members.size() <= limit) {
    std::string_view entry = directory.peek(kEntrySize);
    directory.throw_if_damaged();
    if (entry.empty()) break;
    const std::size_t size =
        kEntrySize + number_at(entry, 28, 2) + number_at(entry, 30, 2) + number_at(entry, 32, 2);
    entry = directory.peek(size);
    if (entry.size() < size || !entry.starts_with("PK\1\2")) return std::nullopt;
    Member member = read_entry(archive, entry);
    if (!member.path.ends_with('/')) listing.members.push_back(std::move(member));
    directory.drop(size);
  }
  return listing;
}

}  // namespace highwater::input
