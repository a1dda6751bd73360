#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

namespace highwater::input {

/// Decodes one compressed stream.
class Codec {
 public:
  struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;  ///< Valid also beside a fault.
    bool has_ended = false;
    std::string_view fault;  ///< Completes "the gzip data ...".
  };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// A step that does nothing at all means that the stream is cut short.
  /// Neither span may pass 1 GiB, and `out` may not be empty.
  virtual Step decode(std::string_view in, std::span<char> out) = 0;
};

struct Compression {
  std::string_view name;
  /// Null if a stream has no mark to be known by, so that none can follow another.
  bool (*starts)(std::string_view bytes);
  std::unique_ptr<Codec> (*make_codec)();
};

extern const Compression kGzip, kZstd, kXz, kBzip2, kDeflate;

/// How many bytes `find_compression` needs to see.
constexpr std::size_t kCompressionMarkSize = 10;

/// The compression whose stream begins with `bytes`, or null.
const Compression* find_compression(std::string_view bytes);

}  // namespace highwater::input
