#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/input/byte_source.hpp"

namespace highwater::input {

/// A source that can be looked into. What was not looked at goes straight to the reader's buffer.
class BufferedSource final : public ByteSource {
 public:
  explicit BufferedSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  /// The next bytes: at least `size`, unless the end or damage comes first. Never throws
  /// `ReadError`. The view lasts until the next `peek`.
  std::string_view peek(std::size_t size);
  /// Passes over bytes that `peek` has shown.
  void drop(std::size_t size) { begin_ += size; }
  /// The text of the `ReadError` that ended the source, if one did.
  const std::string& damage() const { return damage_; }
  void throw_if_damaged() const;

  std::size_t read(std::span<char> buffer) override;
  std::uint64_t consumed() const override { return source_->consumed(); }

 private:
  std::size_t pull(std::span<char> buffer);

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool has_ended_ = false;
  std::string damage_;
};

}  // namespace highwater::input
