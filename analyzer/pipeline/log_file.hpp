#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyzer/input/line_reader.hpp"
#include "analyzer/pipeline/options.hpp"
#include "analyzer/pipeline/result.hpp"
#include "analyzer/pipeline/streams.hpp"

namespace highwater::pipeline {

/// What the path and the first lines of a file say about all of it.
struct LogFile {
  const StreamFile* source = nullptr;
  std::vector<const formats::Format*> formats;  ///< Empty if no reader understands it.
  /// If set, it is not read: it is no log, or not one of a channel.
  std::optional<input::SkippedFile> skip;
  std::optional<model::Diagnostic> warning;

  std::string channel;             ///< Of the lines that name none, in a file of one window.
  bool is_channel_logged = false;  ///< Its lines name that channel, and not only its path.
  bool is_private = false;
  bool has_stamps = false;
  bool has_accounts = false;  ///< A line with no account is then of a user who has none.

  std::optional<model::Days> first_day;  ///< Empty if its stamps have dates, or nothing says.
  std::optional<Caveat> lacks;           ///< `kAssumedDate` or `kAssumedYear`.

  const std::string& name() const { return source->input->name; }
  bool is_window() const {
    return !formats.empty() && formats[0]->scope == formats::Format::Scope::kWindow;
  }
};

/// Looks at the head of a file, which stays in `reader` to be read.
LogFile survey(const StreamFile& source, const Stream& stream, input::LineReader& reader,
               const Options& options);

}  // namespace highwater::pipeline
