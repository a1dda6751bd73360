#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/input/byte_source.hpp"

namespace highwater::input {

/// A longer line is cut to one byte more than this, so that it costs no memory and can be told.
constexpr std::size_t kLongestLine = std::size_t{256} * 1024;

/// Whole lines of text. The memory is kept from one use to the next.
struct LineBuffer {
  std::vector<char> memory;
  std::size_t size = 0;
  bool is_cut = false;  ///< Its last line ends where the source broke off.

  std::string_view text() const { return {memory.data(), size}; }
};

/// Cuts a source into blocks of whole lines. Damage ends the text and is kept for the report.
class LineReader {
 public:
  explicit LineReader(std::unique_ptr<ByteSource> source);

  /// The whole lines within about the first `size` bytes. Call it before `next`.
  std::string_view head(std::size_t size);
  /// Whether the last `head` was all of the text.
  bool has_ended() const { return has_ended_; }

  /// Replaces `lines` with about `size` bytes, and at least one line. False at the end.
  bool next(LineBuffer& lines, std::size_t size);

  bool is_done() const { return has_ended_ && pending_start_ == pending_.size(); }

  /// Why the text ended early; empty if it did not.
  const std::string& damage() const { return damage_; }
  std::uint64_t bytes() const { return bytes_; }
  std::uint64_t consumed() const { return source_->consumed(); }

 private:
  std::size_t read(std::span<char> buffer);
  std::size_t take(std::span<char> buffer);
  void give_back(std::string_view tail);
  void skip_line(std::span<char> scratch);

  std::unique_ptr<ByteSource> source_;
  std::string pending_;  // Read and not yet handed out, from `pending_start_` on.
  std::size_t pending_start_ = 0;
  std::string damage_;
  std::uint64_t bytes_ = 0;
  bool has_ended_ = false;
  bool ends_lines_with_cr_ = false;
};

}  // namespace highwater::input
