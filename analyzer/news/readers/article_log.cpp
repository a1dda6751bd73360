// INN's `news` log.
//   Dec 31 07:33:47.576 + news.example.org <12@a.test> 624 feed1.example.com transit!
//   Dec 31 07:36:59.334 - feed1.example.com <14@b.test> 439 Unwanted newsgroup "alt.not.carried"
//   Jan  1 06:02:12.539 j feed1.example.com <3a@c.test> (@0500000000310000000000000001@) 1145
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

bool read_line(std::string_view text, LogLine& line) {
  formats::Cursor cursor(text);
  const auto stamp = read_yearless_stamp(cursor);
  const char code = cursor.peek(1);
  const bool is_stored = code == '+' || code == 'j';
  if (!stamp || cursor.peek() != ' ' || cursor.peek(2) != ' ') return false;
  if (!is_stored && code != '-' && code != 'c' && code != '?') return false;

  std::string_view rest = cursor.rest().substr(3);
  line = {.stamp = *stamp, .code = code, .source = take_field(rest, ' ')};
  const std::string_view id = take_field(rest, ' ');
  if (id.starts_with('<') && (id.ends_with('>') || !is_stored)) {
    line.message_id = id;
  } else if (id != "(null)") {
    return false;
  }
  if (is_stored && rest.starts_with('(')) take_field(rest, ' ');
  line.text = rest;
  if (const auto number = number_of(take_field(rest, ' '))) {
    line.text = rest;
    line.size = is_stored ? *number : 0;
  }
  return true;
}

bool detects(std::string_view head, std::string_view /*file*/) {
  return has_mostly(head, [](std::string_view text) {
    LogLine line;
    return read_line(text, line);
  });
}

}  // namespace

const Format kArticleLog{.name = "inn-news", .detects = detects, .read_line = read_line};

}  // namespace highwater::news
