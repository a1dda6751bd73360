#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

namespace highwater::input {

/// The rest of a source cannot be read. Its text says why: `the gzip data ends in mid-stream`.
class ReadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bytes, read once from start to end.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills some of `buffer`, and returns 0 only at the end.
  /// Throws `ReadError`, but only after every byte before the damage has been returned.
  virtual std::size_t read(std::span<char> buffer) = 0;

  /// The bytes taken from disk so far, to set against `InputFile::size`. It may pass that size: a
  /// log grows, and a pipe has none. Call it from the thread that reads.
  virtual std::uint64_t consumed() const { return 0; }
};

}  // namespace highwater::input
