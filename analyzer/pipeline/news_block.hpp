#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/pipeline/news_files.hpp"

namespace highwater::pipeline {

struct NewsLine {
  news::LogLine log;       ///< If it is not understood, `text` is the whole line.
  std::uint64_t key = 0;   ///< Of its Message-ID.
  std::uint32_t line = 0;  ///< Within its block, from 0.
  bool is_understood = false;
};

/// A record, with all done that needs no other.
struct NewsArticle {
  news::Record record;
  std::string opening;  ///< The first line of a record that is no article.
  bool is_article = false;
  bool is_in_groups = false;
  std::uint64_t lines = 0;
  std::uint64_t key = 0;
  std::vector<std::string_view> faults;  ///< Of its headers.
  std::string_view poster, subject;      ///< Decoded.
  std::string poster_buffer, subject_buffer;
  news::Fingerprint fingerprint;
  news::CleanfeedKeys cleanfeed;
  std::vector<std::uint32_t> feed_entries;
  const model::Sender* sender = nullptr;  ///< Null if there are no rules.
  std::vector<model::TextHit> hits;
};

/// Whole lines or records of one news file. Its memory is used again and again.
struct NewsBlock {
  // From the reader. A file's last block may be empty.
  const NewsFile* file = nullptr;
  input::LineBuffer text;
  std::vector<news::Cut> cuts;
  bool is_last = false;
  std::uint64_t file_bytes = 0;  ///< In the last block.
  std::string damage;            ///< The same.

  // From the parser.
  std::uint32_t line_count = 0;  ///< Of a log.
  std::vector<NewsLine> lines;
  std::deque<NewsArticle> articles;  ///< One for each cut, and then spare ones.
};

/// Cuts one news file into blocks.
class NewsReader {
 public:
  explicit NewsReader(const NewsFile& file);

  void next(NewsBlock& block, std::size_t size);
  std::uint64_t consumed() const;

 private:
  const NewsFile& file_;
  std::optional<input::LineReader> lines_;
  std::optional<news::Cutter> records_;
  std::string failure_;  // Why it could not be opened.
};

}  // namespace highwater::pipeline
