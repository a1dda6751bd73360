#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "analyzer/input/buffered_source.hpp"
#include "analyzer/input/stored.hpp"

namespace highwater::input {

/// Keeps what can be read only once and in order, so that it can be read later in any order.
/// It is one unlinked temporary file, which lives as long as any `Stored` that points into it.
/// Every call throws `model::Error` if that file cannot be made or written.
class Spool {
 public:
  Spool();
  ~Spool();

  /// Both copy `source` to its end, or to its damage, which the result then repeats.
  Stored keep(BufferedSource& source);
  Stored keep_compressed(BufferedSource& source);

 private:
  struct Compressor;

  void append(std::string_view bytes);
  Stored finish(std::uint64_t start, const BufferedSource& source) const;
  [[noreturn]] void fail() const;

  std::string folder_;
  std::shared_ptr<const Descriptor> descriptor_;
  std::shared_ptr<const File> file_;
  std::unique_ptr<Compressor> compressor_;
  std::uint64_t size_ = 0;
};

}  // namespace highwater::input
