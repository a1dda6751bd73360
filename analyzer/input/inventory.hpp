#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analyzer/input/byte_source.hpp"
#include "analyzer/input/encoding.hpp"
#include "analyzer/model/for_each.hpp"

namespace highwater::input {

/// One text to read: a file, a member of an archive, or standard input.
struct InputFile {
  /// As reports show it: the path as given, `archive:member`, or `-`.
  std::string name;
  /// Where it would lie if unpacked, for the dates and channels that paths hold: absolute, with no
  /// `.gz` or the like, and with an archive as a folder. Empty for standard input.
  std::string location;
  /// Its share of the work, for progress and scheduling: bytes on disk, or 0 if unknown.
  std::uint64_t size = 0;
  /// Gives the text, unpacked, with no byte-order mark, and with UTF-16 turned into UTF-8.
  /// Call it at most once. Files may be opened in any order and from any thread.
  /// Throws `ReadError`.
  std::function<std::unique_ptr<ByteSource>()> open;
};

/// Something that was named or found and is not read.
struct SkippedFile {
  std::string name;
  std::string reason;
  bool is_damage = false;  ///< It may hold log lines that are now missing from the report.

  auto operator<=>(const SkippedFile&) const = default;
};

struct Inventory {
  std::vector<InputFile> files;  ///< Sorted by name. No file is here twice.
  std::vector<SkippedFile> skipped;
};

/// Lists what `paths` hold: files, folders with all below them, or `-`.
/// Throws `model::Error` for a path that does not exist, and if a temporary file cannot be
/// written. Names are valid UTF-8.
Inventory list_inputs(std::span<const std::string> paths, const Encoding& encoding,
                      const model::ForEach& for_each = model::one_by_one);

}  // namespace highwater::input
