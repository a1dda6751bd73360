#pragma once

#include <vector>

#include "analyzer/pipeline/streams.hpp"

namespace highwater::pipeline {

/// Reads a file's text in steps of any size. Throws `input::ReadError`.
class FileText {
 public:
  explicit FileText(const StreamFile& file) : source_(file.input->open()) {}

  /// Less than `size` only at the end. It lasts until the next call.
  std::string_view next(std::size_t size);

 private:
  std::unique_ptr<input::ByteSource> source_;
  std::string buffer_;
};

/// The same for paths that name one network, channel and date.
std::string place_of(const formats::Origin& origin);

/// Moves to `skipped` each file whose text is, or is the start of, that of another file for the
/// same network, channel and date: a log beside its own `.gz`, or an older backup of it.
void remove_copies(std::vector<StreamFile>& files, std::vector<input::SkippedFile>& skipped);

}  // namespace highwater::pipeline
