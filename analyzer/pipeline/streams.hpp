#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "analyzer/formats/origin.hpp"
#include "analyzer/input/inventory.hpp"

namespace highwater::pipeline {

struct StreamFile {
  const input::InputFile* input;
  formats::Origin origin;
  bool was_named;  ///< On the command line, rather than found in a folder or an archive.
  /// If not 0, the text from this byte on is left to the next file, which repeats it.
  std::uint64_t end = 0;
};

/// The files that share state, oldest first: a channel's daily files, or a server's rotated logs.
struct Stream {
  std::vector<StreamFile> files;
  std::size_t index = 0;
  std::uint64_t size = 0;
  /// Its path names no channel, and lies among those that do.
  bool is_among_channels = false;
  /// The `origin().stream` of the stream that has its quits and nick changes, if another does.
  std::string shared_stream;

  const formats::Origin& origin() const { return files.front().origin; }
};

/// Groups files into streams, in an order that depends only on their paths.
/// A file whose every line is in another one too goes to `skipped`.
std::vector<Stream> plan_streams(std::span<const input::InputFile> inputs,
                                 std::span<const std::string> named_paths,
                                 std::vector<input::SkippedFile>& skipped);

}  // namespace highwater::pipeline
