#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "analyzer/input/buffered_source.hpp"

namespace highwater::input {

/// Each compression and each archive counts as one layer.
constexpr int kMaxLayers = 8;

enum class Content : std::uint8_t { kPlain, kCompressed, kTar, kZip };

/// What `source` holds, by its first bytes. Throws `ReadError` for a container that is not read.
Content recognise(BufferedSource& source);

/// A source with all compression taken off.
struct Unwrapped {
  std::unique_ptr<BufferedSource> source;
  Content content = Content::kPlain;
  int layers = 0;  ///< Those around it, and its own if it is an archive.
  bool was_compressed = false;
};

/// `layers` are those that `source` already lies in. Throws `ReadError` past `kMaxLayers`.
Unwrapped unwrap(std::unique_ptr<ByteSource> source, int layers);

/// `path` without `.gz`, `.tar` and the like.
std::string_view without_container_suffixes(std::string_view path);

}  // namespace highwater::input
