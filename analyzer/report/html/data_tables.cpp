#include "analyzer/report/html/data_tables.hpp"

#include <algorithm>
#include <cstdlib>

#include "analyzer/report/html/parts.hpp"
#include "matcher/ascii.hpp"

namespace highwater::report::html {
namespace {

using Kind = Data::Kind;

constexpr std::size_t kLongestUnwrapped = 32;

class Recorder final : public Emitter {
 public:
  explicit Recorder(const std::vector<DataPart>& parts) : parts_(parts) {}

  void open_object(std::string_view key) override { open(Kind::kObject, key); }
  void open_array(std::string_view key) override { open(Kind::kArray, key); }
  void text(std::string_view key, std::string_view value) override { add(Kind::kText, key, value); }
  void literal(std::string_view key, std::string_view value) override {
    add(Kind::kLiteral, key, value);
  }
  void finish() override {}

  void close() override {
    if (ignored_depth_ != 0) {
      --ignored_depth_;
      return;
    }
    if (open_.size() == 1) return;
    Data child = std::move(open_.back());
    open_.pop_back();
    if (open_.size() == 2 && part_->takes_child && !part_->takes_child(child)) return;
    Data& parent = open_.back();
    if (parent.size++ < kMostRows) parent.children.push_back(std::move(child));
  }

  Data take() { return open_.empty() ? Data{} : std::move(open_.front()); }

 private:
  void open(Kind kind, std::string_view key, std::string_view value = {}) {
    if (ignored_depth_ == 0 && open_.size() == 1)
      part_ = std::ranges::find(parts_, key, &DataPart::key);
    if (!open_.empty() && part_ == parts_.end()) {
      ++ignored_depth_;
      return;
    }
    open_.push_back({kind, std::string(key), std::string(value)});
  }

  void add(Kind kind, std::string_view key, std::string_view value) {
    open(kind, key, value);
    close();
  }

  const std::vector<DataPart>& parts_;
  std::vector<DataPart>::const_iterator part_;
  std::vector<Data> open_;
  std::size_t ignored_depth_ = 0;
};

bool is_plain(const Data& data) { return data.kind == Kind::kText || data.kind == Kind::kLiteral; }

bool is_time(std::string_view text) {
  return text.size() == 24 && text[10] == 'T' && text[23] == 'Z';
}

// An array or object within a row becomes one cell, of its values or their first fields.
Cell cell_of(const Data& data) {
  const std::string& value = data.value;
  if (data.kind == Kind::kText) {
    return is_time(value) ? value.substr(0, 10) + ' ' + value.substr(11, 8) : value;
  }
  if (data.kind == Kind::kLiteral) {
    if (value == "null") return {};
    if (value == "true" || value == "false") return {value == "true" ? "yes" : "no"};
    if (std::ranges::all_of(value, matcher::is_digit)) return number_cell(std::stoull(value));
    return {value, std::strtod(value.c_str(), nullptr)};
  }
  constexpr std::size_t kMostValues = 5;
  std::string values;
  for (const Data& child : std::span(data.children).first(std::min(data.size, kMostValues))) {
    const std::string text = cell_of(child.children.empty() ? child : child.children.front()).text;
    if (!text.empty()) values += (values.empty() ? "" : ", ") + text;
  }
  return data.size > kMostValues ? values + ", …" : values;
}

void write_array(const Data& array, Markup& page) {
  const auto fields_of = [](const Data& row) {
    return row.kind == Kind::kObject ? std::span(row.children) : std::span(&row, 1);
  };
  std::vector<Column> columns;
  const auto title_for = [&](const Data& field) {
    return title_of(field.key.empty() ? array.key : field.key);
  };
  const auto column_of = [&](const Data& field) {
    return std::ranges::find(columns, title_for(field), &Column::title);
  };
  for (const Data& row : array.children) {
    for (const Data& field : fields_of(row)) {
      if (column_of(field) == columns.end()) {
        columns.push_back({title_for(field)});
      }
      const Cell cell = cell_of(field);
      if (cell.key) column_of(field)->kind = Column::Kind::kNumber;
      if (cell.text.size() > kLongestUnwrapped) column_of(field)->kind = Column::Kind::kLogText;
    }
  }
  const auto row_at = [&](std::size_t index) {
    Row row(columns.size());
    for (const Data& field : fields_of(array.children[index])) {
      row[static_cast<std::size_t>(column_of(field) - columns.begin())] = cell_of(field);
    }
    return row;
  };
  write_table({columns, array.size, row_at}, page);
}

}  // namespace

const Data* Data::find(std::string_view child_key) const {
  const auto found = std::ranges::find(children, child_key, &Data::key);
  return found == children.end() ? nullptr : &*found;
}

Data record(const std::function<void(Emitter&)>& emit, const std::vector<DataPart>& parts) {
  Recorder recorder(parts);
  emit(recorder);
  return recorder.take();
}

void write_record(const Data& object, Markup& page) {
  page.label("h3", title_of(object.children.front().value));
  std::vector<Fact> facts;
  for (const Data& field : std::span(object.children).subspan(1)) {
    const Cell cell = cell_of(field);
    if (!cell.text.empty()) facts.push_back({title_of(field.key), cell.text});
  }
  write_facts(facts, page);
}

void write_data(const Data& data, Markup& page) {
  if (data.kind == Kind::kArray) return write_array(data, page);
  std::vector<Fact> figures;
  for (const Data& child : data.children) {
    if (is_plain(child)) figures.push_back({title_of(child.key), cell_of(child).text});
  }
  write_figures(figures, page);
  for (const Data& child : data.children) {
    if (child.size == 0) continue;
    page.label("h3", title_of(child.key));
    write_data(child, page);
  }
}

}  // namespace highwater::report::html
