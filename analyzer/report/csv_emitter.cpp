#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/report/emitter.hpp"
#include "analyzer/report/printable.hpp"

namespace highwater::report {
namespace {

// A spreadsheet runs a cell that starts with one of these, quoted or not. An apostrophe stops that.
bool starts_formula(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of(' ');
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(cell[first]) != std::string_view::npos;
}

class CsvEmitter final : public Emitter {
 public:
  CsvEmitter(Write write, std::string_view table, input::Encoding encoding)
      : write_(std::move(write)), table_(table), encoding_(std::move(encoding)) {}

  void open_object(std::string_view key) override {
    const bool starts_row = table_.empty() ? levels_.empty()
                                           : !levels_.empty() && levels_.back().is_array &&
                                                 levels_.back().key == table_;
    if (starts_row && !row_depth_) row_depth_ = levels_.size();
    levels_.push_back({std::string(key), false, {}});
  }

  void open_array(std::string_view key) override {
    if (is_row_field()) row_.push_back({std::string(key), {}, true});
    levels_.push_back({std::string(key), true, {}});
    if (tables_.find(key) == tables_.end()) tables_.emplace(key);
  }

  void close() override {
    levels_.pop_back();
    if (row_depth_ == levels_.size()) end_row();
  }

  void text(std::string_view key, std::string_view value) override {
    if (!row_depth_ && key == "channel") levels_.back().channel = value;
    add(key, value, true);
  }

  void literal(std::string_view key, std::string_view value) override {
    add(key, value == "null" ? "" : value, false);
  }

  void finish() override {
    if (!table_.empty() && !tables_.contains(table_)) {
      throw model::Error({.file = "--table",
                          .cause = fmt::format("this report has no table \"{}\"", table_),
                          .help = fmt::format("choose one of {}", fmt::join(tables_, ", "))});
    }
    write_(out_);
    out_.clear();
  }

 private:
  struct Level {
    std::string key;
    bool is_array;
    std::string channel;
    bool has_field = false;
  };

  struct Cell {
    std::string column;
    std::string value;
    bool is_text;
  };

  bool is_row_field() const { return row_depth_ && levels_.size() == *row_depth_ + 1; }

  // An array in a row becomes one cell, of its values or of its objects' first fields.
  void add(std::string_view key, std::string_view value, bool is_text) {
    if (!row_depth_) return;
    if (is_row_field()) return row_.push_back({std::string(key), std::string(value), is_text});
    const Level& field = levels_[*row_depth_ + 1];
    if (!field.is_array) {
      if (levels_.size() > *row_depth_ + 2) return;
      return row_.push_back({field.key + "." + std::string(key), std::string(value), is_text});
    }
    const bool is_in_object = levels_.size() == *row_depth_ + 3;
    if (levels_.size() > *row_depth_ + 3) return;
    if (is_in_object && std::exchange(levels_.back().has_field, true)) return;
    row_.back().value.append(row_.back().value.empty() ? "" : " ").append(value);
  }

  void end_row() {
    row_depth_.reset();
    const auto parent = std::find_if(levels_.rbegin(), levels_.rend(),
                                     [](const Level& level) { return !level.channel.empty(); });
    if (parent != levels_.rend()) row_.insert(row_.begin(), {"channel", parent->channel, true});
    if (columns_.empty()) {
      for (const Cell& cell : row_) columns_.push_back(cell.column);
      out_ += fmt::format("{}\r\n", fmt::join(columns_, ","));
    }
    for (const std::string& column : columns_) {
      const auto cell = std::ranges::find(row_, column, &Cell::column);
      if (cell != row_.end()) append_cell(*cell);
      out_ += &column == &columns_.back() ? "\r\n" : ",";
    }
    row_.clear();
    if (out_.size() >= std::size_t{64} * 1024) finish();
  }

  void append_cell(const Cell& cell) {
    if (!cell.is_text) {
      out_ += cell.value;
      return;
    }
    const std::string text = printable(cell.value, encoding_);
    // Some spreadsheets split at a semicolon.
    const bool needs_quotes = text.find_first_of("\",;") != std::string::npos;
    if (needs_quotes) out_ += '"';
    if (starts_formula(text)) out_ += '\'';
    for (const char c : text) out_.append(c == '"' ? 2 : 1, c);
    if (needs_quotes) out_ += '"';
  }

  Write write_;
  std::string table_;
  input::Encoding encoding_;
  std::vector<Level> levels_;
  std::set<std::string, std::less<>> tables_;
  std::optional<std::size_t> row_depth_;
  std::vector<Cell> row_;
  std::vector<std::string> columns_;
  std::string out_;
};

}  // namespace

std::unique_ptr<Emitter> csv_emitter(Write write, std::string_view table,
                                     input::Encoding encoding) {
  return std::make_unique<CsvEmitter>(std::move(write), table, std::move(encoding));
}

}  // namespace highwater::report
