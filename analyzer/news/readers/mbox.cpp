//   From ada@example.com Wed Dec 31 06:02:12 2025
//   From -191826460637370077                          (Google's archive, which escapes nothing)
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/date.hpp"
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::string_view kMark = "From ";

bool is_google_separator(std::string_view line) {
  formats::Cursor text(line);
  if (!text.skip(kMark)) return false;
  text.skip('-');
  return !text.take_while(matcher::is_digit).empty() && text.at_end();
}

std::optional<model::Millis> arrival_in(std::string_view line, const model::Zone& zone) {
  if (!line.starts_with(kMark)) return std::nullopt;
  line.remove_prefix(kMark.size());
  take_field(line, ' ');
  // Without a clock, a sentence that names a day would pass.
  return line.find(':') == std::string_view::npos ? std::nullopt : parse_date(line, zone);
}

bool is_dated_separator(std::string_view line) {
  static const model::Zone utc;
  return arrival_in(line, utc).has_value();
}

// The first separator shows what the others look like.
void cut(Cutter& cutter) {
  const std::string& first = cutter.first_line();
  if (is_google_separator(first)) return cutter.keep_until_line(kMark, is_google_separator);
  if (is_dated_separator(first)) return cutter.keep_until_line(kMark, is_dated_separator);
  cutter.keep_until_line(kMark, [](std::string_view /*line*/) { return true; });
}

std::string_view unescaped(std::string_view line) {
  const std::size_t marks = std::min(line.size(), line.find_first_not_of('>'));
  return marks != 0 && line.substr(marks).starts_with(kMark) ? line.substr(1) : line;
}

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  std::string_view rest(text.data(), text.size());
  const std::string_view separator = rest.starts_with(kMark) ? formats::take_line(rest) : "";
  const bool has_escapes = !is_google_separator(separator) && rest.find(">From ") != rest.npos;
  text = text.last(rest.size());
  rest = has_escapes ? rewrite_lines(text, unescaped) : without_crs(text);
  if (rest.ends_with("\n\n")) rest.remove_suffix(1);
  if (!read_plain(rest, zone, record)) return false;
  record.article.time = arrival_in(separator, zone).value_or(record.article.time);
  return true;
}

// A mailbox of letters is no news.
bool detects(std::string_view head, std::string_view /*file*/) {
  if (!head.starts_with(kMark)) return false;
  const std::string lower = matcher::to_lower(head);
  return lower.find("\nnewsgroups:") != lower.npos ||
         lower.find("\nx-google-thread:") != lower.npos;
}

}  // namespace

const Format kMbox{.name = "mbox", .detects = detects, .cut = cut, .read_record = read_record};

}  // namespace highwater::news
