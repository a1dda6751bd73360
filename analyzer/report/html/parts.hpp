// What a page is made of. Each part keeps to a cap, and says so where that cuts it short.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/report/html/markup.hpp"

namespace highwater::report::html {

constexpr std::size_t kMostRows = 500;
constexpr std::size_t kMostTableBytes = 200'000;
/// No row or item is added to a page of this size, which leaves room for the rest within 5 MB.
constexpr std::size_t kFullPageBytes = 4'500'000;

struct Cell {
  Cell(std::string shown = {}, std::optional<double> sort_key = std::nullopt)
      : text(std::move(shown)), key(sort_key) {}

  std::string text;
  std::optional<double> key;  ///< It sorts by this if it has one, and otherwise by its text.
  std::string anchor;         ///< The id of a part of this page to link to.
};
using Row = std::vector<Cell>;

Cell number_cell(std::uint64_t number);
Cell time_cell(model::Millis time);

struct Column {
  std::string title;
  enum class Kind : std::uint8_t { kWords, kNumber, kLogText } kind = Kind::kWords;
};

struct Table {
  std::vector<Column> columns;  ///< Those that are empty in every row are left out.
  std::size_t size = 0;
  std::function<Row(std::size_t)> row_at;  ///< Asked only for the first `most` rows.
  std::size_t most = kMostRows;
};

/// Sortable. Nothing is written if it has no rows.
void write_table(const Table& table, Markup& page);

/// Opens a section with its heading.
Markup::Element open_section(std::string_view id, std::string_view title, Markup& page);

struct Fact {
  std::string name;
  std::string value;  ///< The fact is left out if this is empty.
  bool is_alarming = false;
};

/// Large figures in a row of tiles.
void write_figures(std::span<const Fact> figures, Markup& page);
/// Names and values in two columns.
void write_facts(std::span<const Fact> facts, Markup& page);
void write_list(std::span<const std::string> sentences, Literal style, Markup& page);
/// Lines to paste. A click selects one whole, and never the note beside it.
void write_commands(std::span<const std::string> lines, Markup& page,
                    std::span<const std::string> notes = {});
/// Small print in the report's own words.
void write_remark(std::string_view words, Markup& page);

struct LegendEntry {
  Literal style;
  std::string meaning;
};
void write_legend(std::span<const LegendEntry> entries, Markup& page);

/// `45 s`, `12 min`, `3 h`, `2 days`.
std::string duration_name(model::Millis length);
/// `Join flood` for `join-flood`, and `Message id` for `message_id`.
std::string title_of(std::string_view term);

}  // namespace highwater::report::html
