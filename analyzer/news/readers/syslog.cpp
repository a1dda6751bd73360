// `news.notice` and `news.err`.
//   Dec 31 06:00:00 news innd: SERVER starting
//   2025-12-31T06:00:00.172929+00:00 news nnrpd[3322]: ws12.example.net post ok <1@a.test>
#include <array>

#include "analyzer/formats/iso_time.hpp"
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/readers/format.hpp"

namespace highwater::news {
namespace {

bool read_line(std::string_view text, LogLine& line) {
  formats::Cursor cursor(text);
  const auto stamp = matcher::is_digit(cursor.peek()) ? formats::read_iso_time(cursor)
                                                      : read_yearless_stamp(cursor);
  if (!stamp || !cursor.skip(' ') || !cursor.until(' ')) return false;
  const std::string_view tag = cursor.word();
  if (tag.size() < 2 || !tag.ends_with(':')) return false;
  cursor.skip(' ');
  line = {.stamp = *stamp, .source = tag.substr(0, tag.size() - 1), .text = cursor.rest()};
  return true;
}

bool is_by_inn(std::string_view text) {
  constexpr auto kPrograms = std::to_array<std::string_view>(
      {"innd", "nnrpd", "innfeed", "controlchan", "innxmit", "rnews", "innwatch", "overchan"});
  LogLine line;
  return read_line(text, line) &&
         std::ranges::count(kPrograms, line.source.substr(0, line.source.find('['))) != 0;
}

// Other programs may share the file, so one line of INN's is enough.
bool detects(std::string_view head, std::string_view /*file*/) {
  const bool is_syslog = has_mostly(head, [](std::string_view text) {
    LogLine line;
    return read_line(text, line) && matcher::is_letter(line.source.front());
  });
  while (is_syslog && !head.empty()) {
    if (is_by_inn(formats::take_line(head))) return true;
  }
  return false;
}

}  // namespace

const Format kSyslog{.name = "inn-syslog", .detects = detects, .read_line = read_line};

}  // namespace highwater::news
