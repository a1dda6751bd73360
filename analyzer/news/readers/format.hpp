// A news format is one file that defines a `Format`, and one row in `table.cpp`.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/news/article.hpp"
#include "analyzer/news/readers/log_line.hpp"

namespace highwater::news {

class Cutter;

/// An article, and what only its container knows of it.
struct Record {
  Article article;
  std::uint64_t size = 0;  ///< As INN counts it: each line end is two bytes.
};

/// A log has `read_line`; any other format has `cut` and `read_record`.
struct Format {
  std::string_view name;
  /// Whether a file that starts with `head` is of this format. `file` is its name, with no folder.
  bool (*detects)(std::string_view head, std::string_view file);

  /// For a log. False if the line is not understood.
  bool (*read_line)(std::string_view text, LogLine& line) = nullptr;

  /// Moves the next record, with whatever introduces it, out of the cutter. It runs in order.
  void (*cut)(Cutter& cutter) = nullptr;
  /// Reads such a record, and may rewrite it in place. False if it is no article.
  bool (*read_record)(std::span<char> text, const model::Zone& zone, Record& record) = nullptr;
  bool has_one_article = false;
  bool has_whole_articles = true;
};

extern const Format kArticleLog, kSyslog, kMbox, kRnews, kSpool, kSingleArticle, kANews, kOverview;

/// In the order in which files are read: the first to bring a Message-ID knows most about it.
std::span<const Format* const> all_formats();
/// Null if there is none.
const Format* find_format(std::string_view name);
const Format* detect_format(std::string_view head, std::string_view file);

/// Why a file of INN's is not read, if it is one that holds no traffic.
std::optional<std::string> reason_to_skip(std::string_view head, std::string_view file);

// For the readers.

/// Parses and measures an article with LF line ends. False if no header shows it to be one.
bool read_plain(std::string_view text, const model::Zone& zone, Record& record);
/// Whether at least half of the first lines of `head` pass `test`.
bool has_mostly(std::string_view head, bool (*test)(std::string_view line));
/// Takes each line through `edit`, which may only shorten it, and ends it with LF.
std::string_view rewrite_lines(std::span<char> text, std::string_view (*edit)(std::string_view));
/// The same with only the CRs taken off, and no work if the first line has none.
std::string_view without_crs(std::span<char> text);
std::uint64_t count_lines(std::string_view text);

}  // namespace highwater::news
