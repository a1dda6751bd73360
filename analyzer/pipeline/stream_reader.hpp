#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "analyzer/pipeline/block.hpp"

namespace highwater::pipeline {

/// The first stage: opens a stream's files in turn, and cuts them into blocks.
class StreamReader {
 public:
  StreamReader(const Stream& stream, const Options& options) : stream_(stream), options_(options) {}

  /// Every file gives at least one block, even one that is skipped. False at the end.
  bool next(Block& block);

  /// The bytes on disk that have been dealt with since the last call.
  std::uint64_t take_progress();

 private:
  void open(Block& block);

  const Stream& stream_;
  const Options& options_;
  std::size_t next_file_ = 0;
  std::shared_ptr<const LogFile> file_;
  std::optional<input::LineReader> reader_;
  std::uint64_t finished_bytes_ = 0;
  std::uint64_t reported_bytes_ = 0;
};

}  // namespace highwater::pipeline
