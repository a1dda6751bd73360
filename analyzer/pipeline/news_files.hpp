#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyzer/pipeline/news_options.hpp"
#include "analyzer/pipeline/options.hpp"
#include "analyzer/pipeline/streams.hpp"

namespace highwater::pipeline {

struct NewsFile {
  const input::InputFile* input = nullptr;
  const news::Format* format = nullptr;
  model::Stamp first_stamp;  ///< Of its first line, or of its first article.
  /// A log's first line is within a year from this. Empty if it goes on from the file before.
  std::optional<model::Millis> earliest;
  bool is_year_assumed = false;

  bool is_log() const { return format->read_line != nullptr; }
  const std::string& name() const { return input->name; }
};

/// The news among the input.
struct NewsFiles {
  std::vector<input::InputFile> logs, articles;  ///< Reports point to their names.
  std::vector<NewsFile> in_order;                ///< Logs first, and a stream's oldest file first.
  bool has_rival_syslogs = false;                ///< Two of them may hold the same line.
  std::vector<std::string> notes;
};

/// Looks at the head of each file, and takes those that are news, or INN's own, out of `inventory`.
NewsFiles take_news_files(const Options& options, input::Inventory& inventory);

}  // namespace highwater::pipeline
