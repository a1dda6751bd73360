#pragma once

#include <string>
#include <vector>

// Containers for tests, written by libarchive.
namespace highwater::input {

struct Entry {
  std::string path;
  std::string content;
  std::string link;  ///< If set, the target of a symbolic link.
};

/// `filter` is `gzip`, `zstd`, `xz` or `bzip2`.
std::string compress(const std::string& filter, const std::string& content);

/// `format` and `options` are libarchive's.
std::string pack(const std::string& format, const std::vector<Entry>& entries,
                 const std::string& options = "");

/// With a checksum, and a window of 2 GiB.
std::string compress_long_zstd(const std::string& content);

/// Log lines that differ with `nick`.
std::string make_log(const std::string& nick, int lines);

}  // namespace highwater::input
