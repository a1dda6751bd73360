#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <memory>
#include <string>

#include "analyzer/input/byte_source.hpp"

namespace highwater::input {

/// `what: No such file or directory`, from `errno`.
std::string describe_errno(std::string_view what);

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_;
};

/// A regular file as it was when listed. One that has a path holds no descriptor.
class File {
 public:
  File(std::string path, const struct stat& status);
  explicit File(std::shared_ptr<const Descriptor> unlinked) : unlinked_(std::move(unlinked)) {}

  /// Throws `ReadError`, also if the path now leads to another file.
  std::shared_ptr<const Descriptor> open() const;

 private:
  std::string path_;
  ino_t inode_ = 0;
  off_t size_ = 0;
  time_t modified_ = 0;
  std::shared_ptr<const Descriptor> unlinked_;
};

/// A run of bytes in a file.
struct Extent {
  std::shared_ptr<const File> file;
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  bool may_grow = false;  ///< Read on to the end of the file, so as not to stop in mid-line.

  /// As much of the run from `start` as lies inside this one.
  Extent slice(std::uint64_t start, std::uint64_t length = UINT64_MAX) const;
  /// Throws `ReadError`.
  std::unique_ptr<ByteSource> open() const;
  /// All of a short run. Throws `ReadError`.
  std::string read() const;
};

/// These can be read only once. Both throw `ReadError`.
std::unique_ptr<ByteSource> open_pipe(const std::string& path);
std::unique_ptr<ByteSource> open_standard_input();

}  // namespace highwater::input
