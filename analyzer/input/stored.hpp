#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "analyzer/input/codec.hpp"
#include "analyzer/input/file.hpp"

namespace highwater::input {

/// Where the bytes of a file or a member can be had, at any time and from any thread.
struct Stored {
  Extent extent;
  const Compression* compression = nullptr;  ///< That of the zip archive or the spool, if any.
  std::optional<std::uint32_t> crc;
  std::string damage;  ///< If the bytes are known to stop short: the `ReadError` that ends them.

  /// Throws `ReadError`.
  std::unique_ptr<ByteSource> open() const;
};

}  // namespace highwater::input
