#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/input/byte_source.hpp"
#include "analyzer/input/line_reader.hpp"

namespace highwater::news {

/// Of a longer record only this much is kept, and its article is counted from its headers.
constexpr std::size_t kLargestArticle = std::size_t{4} << 20;

/// Where one record lies in its block.
struct Cut {
  std::size_t size = 0;
  std::uint64_t dropped_bytes = 0;  ///< Past the size limit.
  std::uint64_t dropped_lines = 0;
  std::string fault;  ///< What is wrong with its frame, if anything.
};

/// Cuts a file into blocks of whole records. Where it cuts does not depend on the block size.
class Cutter {
 public:
  using CutRecord = void (*)(Cutter&);

  explicit Cutter(std::unique_ptr<input::ByteSource> source) : source_(std::move(source)) {}

  /// Replaces `text` and `cuts` with about `size` bytes of records.
  void next(CutRecord cut_record, std::size_t size, input::LineBuffer& text,
            std::vector<Cut>& cuts);
  bool is_done() { return peek(1).empty(); }

  /// Why the text ended early; empty if it did not.
  const std::string& damage() const { return damage_; }
  std::uint64_t bytes() const { return bytes_; }
  std::uint64_t consumed() const { return source_->consumed(); }

  // For a format's `cut`.

  /// The next `size` bytes, or all that are left. They last until the next call.
  std::string_view peek(std::size_t size);
  /// Adds `size` bytes that `peek` has shown to the record.
  void keep(std::size_t size);
  /// Adds the line at hand, and all up to the next one that starts with `prefix` and passes `test`.
  void keep_until_line(std::string_view prefix, bool (*test)(std::string_view line));
  void keep_line();
  void keep_rest();
  Cut& record() { return cuts_->back(); }
  /// The file's first line.
  const std::string& first_line() const { return first_line_; }

 private:
  std::string_view window() const { return {memory_.data() + start_, end_ - start_}; }

  std::unique_ptr<input::ByteSource> source_;
  std::string damage_;
  std::uint64_t bytes_ = 0;
  std::vector<char> memory_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  bool has_ended_ = false;
  std::string first_line_;
  input::LineBuffer* text_ = nullptr;
  std::vector<Cut>* cuts_ = nullptr;
};

}  // namespace highwater::news
