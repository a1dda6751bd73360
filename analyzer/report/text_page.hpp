#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/input/encoding.hpp"
#include "analyzer/model/diagnostic.hpp"

namespace highwater::report {

class Anonymizer;

struct TextStyle {
  bool has_colour = false;
  bool shows_all = false;  ///< Otherwise long tables are cut, so that the report fits a screen.
  input::Encoding encoding;
  Anonymizer* anonymizer = nullptr;
};

/// A report for a terminal. Whatever is put in is made printable.
class TextPage {
 public:
  struct Column {
    std::string title;
    enum class Kind : std::uint8_t { kText, kNumber, kPath } kind = Kind::kText;
  };
  using Row = std::vector<std::string>;

  explicit TextPage(TextStyle style) : style_(std::move(style)) {}

  /// The answer, which comes first.
  void lead(std::string_view sentence, bool is_alarming = false);
  void heading(std::string_view title, std::string_view remark = {});
  /// Wrapped, and indented under the heading.
  void paragraph(std::string_view text);
  /// Never wrapped or cut, so that it can be pasted.
  void verbatim(std::string_view line);
  /// Columns with no value in any row are left out. `total` counts the rows not given too.
  void table(const std::vector<Column>& columns, std::vector<Row> rows, std::size_t total = 0);

  /// How many of `total` rows to give to `table`.
  std::size_t rows_shown(std::size_t total, std::size_t usual = 10) const;

  const std::string& text() const { return text_; }

 private:
  std::string shown(std::string_view text, std::string_view column = {}) const;
  void wrap(std::string_view text, std::string_view indent, std::string_view colour);
  std::string coloured(std::string_view text, std::string_view colour) const;

  TextStyle style_;
  std::string text_;
};

/// `error: file:12: cause`, the line with a caret, and the way out.
std::string describe(std::string_view severity, const model::Diagnostic& diagnostic,
                     bool has_colour);

}  // namespace highwater::report
