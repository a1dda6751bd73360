#include "analyzer/report/text_page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/anonymizer.hpp"
#include "analyzer/report/printable.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

constexpr std::size_t kPageWidth = 100;
constexpr std::size_t kWidestText = 48;
constexpr std::size_t kWidestPath = 32;
constexpr std::size_t kWidestExcerpt = 160;

constexpr std::string_view kBold = "1";
constexpr std::string_view kDim = "2";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kYellow = "1;33";

std::string in_colour(std::string_view text, std::string_view colour) {
  return fmt::format("\033[{}m{}\033[0m", colour, text);
}

}  // namespace

std::string TextPage::shown(std::string_view text, std::string_view column) const {
  if (style_.anonymizer == nullptr) return printable(text, style_.encoding);
  return printable(style_.anonymizer->rewrite_field(column, text));
}

std::string TextPage::coloured(std::string_view text, std::string_view colour) const {
  return style_.has_colour && !colour.empty() ? in_colour(text, colour) : std::string(text);
}

void TextPage::wrap(std::string_view text, std::string_view indent, std::string_view colour) {
  const std::string safe = shown(text);
  for (std::string_view rest = safe; !rest.empty();) {
    std::size_t end = rest.size();
    if (width_of(rest) + indent.size() > kPageWidth) {
      end = rest.rfind(' ', kPageWidth - indent.size());
      if (end == std::string_view::npos || end == 0) end = std::min(rest.find(' ', 1), rest.size());
    }
    text_.append(indent).append(coloured(rest.substr(0, end), colour)).append(1, '\n');
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
}

void TextPage::lead(std::string_view sentence, bool is_alarming) {
  wrap(sentence, "", is_alarming ? kRed : kBold);
}

void TextPage::heading(std::string_view title, std::string_view remark) {
  text_ += (text_.empty() ? "" : "\n") + coloured(shown(title), kBold);
  if (!remark.empty()) text_ += " " + coloured("(" + shown(remark) + ")", kDim);
  text_ += '\n';
}

void TextPage::paragraph(std::string_view text) { wrap(text, "  ", ""); }

void TextPage::verbatim(std::string_view line) { text_ += "    " + shown(line) + "\n"; }

std::size_t TextPage::rows_shown(std::size_t total, std::size_t usual) const {
  // A row that says "1 more" saves nothing.
  return style_.shows_all || total <= usual + 1 ? total : usual;
}

void TextPage::table(const std::vector<Column>& columns, std::vector<Row> rows, std::size_t total) {
  if (rows.empty()) return;
  const std::size_t left_out = total - std::min(total, rows.size());
  std::vector<std::size_t> widths(columns.size());
  for (Row& row : rows) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      row[i] = shown(row[i], columns[i].title);
      if (!style_.shows_all) {
        row[i] = columns[i].kind == Column::Kind::kPath ? shortened_front(row[i], kWidestPath)
                                                        : shortened(row[i], kWidestText);
      }
      widths[i] = std::max(widths[i], width_of(row[i]));
    }
  }
  Row& titles = *rows.emplace(rows.begin());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    titles.push_back(columns[i].title);
    if (widths[i] != 0) widths[i] = std::max(widths[i], width_of(titles[i]));
  }
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (widths[i] == 0) continue;
      const std::string padding(widths[i] - width_of(row[i]), ' ');
      line +=
          "  " + (columns[i].kind == Column::Kind::kNumber ? padding + row[i] : row[i] + padding);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text_ += coloured(line, &row == &rows.front() ? kDim : "") + '\n';
  }
  if (left_out != 0) paragraph(fmt::format("… and {} more; --all lists them", grouped(left_out)));
}

std::string describe(std::string_view severity, const model::Diagnostic& diagnostic,
                     bool has_colour) {
  const std::string label = std::string(severity) + ":";
  std::string text = has_colour ? in_colour(label, severity == "error" ? kRed : kYellow) : label;
  if (!diagnostic.file.empty()) {
    text += " " + printable(diagnostic.file);
    if (diagnostic.line != 0) text += fmt::format(":{}", diagnostic.line);
    if (diagnostic.line != 0 && diagnostic.column != 0)
      text += fmt::format(":{}", diagnostic.column);
    text += ':';
  }
  text += " " + printable(diagnostic.cause) + "\n";

  if (!diagnostic.excerpt.empty()) {
    const std::string_view excerpt = diagnostic.excerpt;
    const std::size_t at =
        std::min(excerpt.size(), std::max<std::size_t>(diagnostic.column, 1) - 1);
    const std::string before =
        shortened_front(printable(excerpt.substr(0, at)), kWidestExcerpt / 2);
    const std::string after =
        shortened(printable(excerpt.substr(at)), kWidestExcerpt - width_of(before));
    const std::string number = diagnostic.line != 0 ? std::to_string(diagnostic.line) : "";
    text += fmt::format("  {} | {}{}\n", number, before, after);
    if (diagnostic.column != 0) {
      text += fmt::format("  {} | {}^\n", std::string(number.size(), ' '),
                          std::string(width_of(before), ' '));
    }
  }
  if (!diagnostic.help.empty()) text += "  help: " + printable(diagnostic.help) + "\n";
  return text;
}

}  // namespace highwater::report
