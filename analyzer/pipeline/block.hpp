#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/formats/line.hpp"
#include "analyzer/input/line_reader.hpp"
#include "analyzer/model/event.hpp"
#include "analyzer/pipeline/log_file.hpp"

namespace highwater::pipeline {

/// Whole lines of one file, on their way through the pipeline. Its memory is used again and again.
struct Block {
  // From the reader. A file's last block may be empty.
  std::shared_ptr<const LogFile> file;
  input::LineBuffer lines;
  bool is_last = false;
  std::uint64_t file_bytes = 0;  ///< In the last block.
  std::string damage;            ///< The same.

  // From the parser.
  std::uint32_t line_count = 0;
  std::uint32_t other_lines = 0;
  std::vector<model::Event> events;
  std::vector<model::TextHit> hits;
  formats::Lines parsed;  ///< It keeps the texts that are not in `lines` as such.
};

}  // namespace highwater::pipeline
