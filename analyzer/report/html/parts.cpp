#include "analyzer/report/html/parts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

constexpr std::size_t kMostItems = 60;

std::string style_of(const Column& column) {
  if (column.kind == Column::Kind::kWords) return "";
  return column.kind == Column::Kind::kNumber ? "n" : "log";
}

void write_cell(const Cell& cell, const Column& column, Markup& page) {
  const auto element = page.open(
      "td",
      {{"class", style_of(column)}, {"data-key", cell.key ? fmt::format("{}", *cell.key) : ""}});
  if (cell.anchor.empty()) return page.text(cell.text, column.title);
  page.label("a", {{"href", "#" + cell.anchor}}, cell.text);
}

// Returns how many rows there was room for.
std::size_t write_rows(const std::vector<Column>& columns, const std::vector<Row>& rows,
                       Markup& page) {
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto has_value = [&](const Row& row) { return !row[i].text.empty(); };
    if (std::ranges::any_of(rows, has_value)) used.push_back(i);
  }
  const std::size_t full = std::min(page.size() + kMostTableBytes, kFullPageBytes);
  const auto frame = page.open("div", {{"class", "table"}});
  const auto table = page.open("table");
  {
    const auto head = page.open("thead");
    const auto line = page.open("tr");
    for (const std::size_t i : used) {
      const auto cell = page.open("th", {{"class", style_of(columns[i])}});
      page.label("button", columns[i].title);
    }
  }
  const auto body = page.open("tbody");
  std::size_t shown = 0;
  for (; shown < rows.size() && page.size() < full; ++shown) {
    page.raw("\n");
    const auto line = page.open("tr");
    for (const std::size_t i : used) write_cell(rows[shown][i], columns[i], page);
  }
  return shown;
}

void write_items(std::size_t size, Literal tag, Markup& page, const auto& write_item) {
  std::size_t shown = 0;
  for (; shown < std::min(size, kMostItems) && page.size() < kFullPageBytes; ++shown) {
    const auto item = page.open(tag);
    write_item(shown);
  }
  if (shown < size) page.label(tag, "… and " + grouped(size - shown) + " more");
}

void write_pairs(std::span<const Fact> facts, Literal style, Markup& page) {
  const auto list = page.open("dl", {{"class", std::string(style.text)}});
  for (const Fact& fact : facts) {
    if (fact.value.empty()) continue;
    const auto pair = page.open("div", {{"class", fact.is_alarming ? "alarm" : ""}});
    page.label("dt", fact.name);
    page.leaf("dd", fact.value);
  }
}

}  // namespace

Cell number_cell(std::uint64_t number) { return {grouped(number), static_cast<double>(number)}; }

Cell time_cell(model::Millis time) { return time == model::kNoTime ? "" : model::plain_time(time); }

void write_table(const Table& table, Markup& page) {
  if (table.size == 0) return;
  std::vector<Row> rows(std::min(table.size, table.most));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = table.row_at(i);
  const std::size_t shown = write_rows(table.columns, rows, page);
  if (shown == table.size) return;
  write_remark(
      fmt::format("The first {} of {} are shown.", grouped(shown), counted(table.size, "row")),
      page);
}

Markup::Element open_section(std::string_view id, std::string_view title, Markup& page) {
  page.raw("\n");
  page.start_tag("section", {{"id", std::string(id)}});
  page.label("h2", title);
  return {page, "section"};
}

void write_figures(std::span<const Fact> figures, Markup& page) {
  write_pairs(figures, "figures", page);
}

void write_facts(std::span<const Fact> facts, Markup& page) { write_pairs(facts, "facts", page); }

void write_list(std::span<const std::string> sentences, Literal style, Markup& page) {
  if (sentences.empty()) return;
  const auto list = page.open("ul", {{"class", std::string(style.text)}});
  write_items(sentences.size(), "li", page, [&](std::size_t i) { page.text(sentences[i]); });
}

void write_commands(std::span<const std::string> lines, Markup& page,
                    std::span<const std::string> notes) {
  if (lines.empty()) return;
  const auto box = page.open("div", {{"class", "paste"}});
  write_items(lines.size(), "div", page, [&](std::size_t i) {
    page.leaf("code", lines[i]);
    if (i < notes.size()) page.label("span", {{"class", "remark"}}, notes[i]);
  });
}

void write_remark(std::string_view words, Markup& page) {
  page.label("p", {{"class", "remark"}}, words);
}

void write_legend(std::span<const LegendEntry> entries, Markup& page) {
  const auto legend = page.open("p", {{"class", "legend"}});
  for (const LegendEntry& entry : entries) {
    page.label("span", {{"class", std::string(entry.style.text)}}, entry.meaning);
  }
}

std::string duration_name(model::Millis length) {
  const auto in = [&](model::Millis unit) { return (length + unit / 2) / unit; };
  if (length < 2 * model::kMinute) return fmt::format("{} s", std::max<model::Millis>(1, in(1000)));
  if (length < 2 * model::kHour) return fmt::format("{} min", in(model::kMinute));
  if (length < 2 * model::kDay) return fmt::format("{} h", in(model::kHour));
  return counted(static_cast<std::uint64_t>(in(model::kDay)), "day");
}

std::string title_of(std::string_view term) {
  std::string title(term);
  std::ranges::replace_if(
      title, [](char c) { return c == '-' || c == '_'; }, ' ');
  if (title.starts_with("ctcp")) title.replace(0, 4, "CTCP");
  if (!title.empty() && title[0] >= 'a' && title[0] <= 'z') title[0] -= 'a' - 'A';
  return title;
}

}  // namespace highwater::report::html
