// A stamp is an optional date, a clock and an optional zone, or else the seconds since 1970.
// The helpers may leave their cursor anywhere when they fail: the public calls work on a copy.
// Calls to other files get a copy too, so that the cursor can stay in registers.
#include "analyzer/formats/stamps.hpp"

#include <array>
#include <utility>

#include "analyzer/formats/calendar.hpp"
#include "analyzer/formats/iso_time.hpp"
#include "analyzer/formats/short_text.hpp"

namespace highwater::formats {
namespace {

using matcher::is_digit;
using model::Date;
using model::Millis;
using model::Stamp;
using Form = Stamp::Form;

constexpr int kNoNumber = 100;

/// The two digits that stand `ahead` bytes on, or `kNoNumber`.
int pair_at(const Cursor& line, std::size_t ahead) {
  if (line.rest().size() < ahead + 2) return kNoNumber;
  const auto tens = static_cast<unsigned>(line.rest()[ahead] - '0');
  const auto ones = static_cast<unsigned>(line.rest()[ahead + 1] - '0');
  return tens < 10 && ones < 10 ? static_cast<int>(tens * 10 + ones) : kNoNumber;
}

int read_millis(Cursor& line) {
  if (line.peek() != '.' && line.peek() != ',') return 0;
  Cursor rest = line;
  const int millis = read_fraction(rest);
  line.advance(line.rest().size() - rest.rest().size());
  return millis;
}

/// Turns `hour` into one of 24 if `PM`, `am` or `p.m.` comes next.
void read_meridiem(Cursor& line, int& hour) {
  Cursor rest = line;
  if (!rest.skip(' ')) rest.skip("\u202F");
  const char half = static_cast<char>(rest.peek() | 0x20);
  if ((half != 'a' && half != 'p') || hour < 1 || hour > 12) return;
  rest.advance(1);
  if (!rest.skip('M') && !rest.skip('m') && !rest.skip(".m.")) return;
  if (matcher::is_letter(rest.peek())) return;
  hour = hour % 12 + (half == 'p' ? 12 : 0);
  line = rest;
}

bool read_clock(Cursor& line, Stamp& stamp, char separator = ':') {
  int hour = pair_at(line, 0);
  std::size_t width = 2;
  if (hour == kNoNumber && is_digit(line.peek())) {
    hour = line.peek() - '0';
    width = 1;
  }
  const int minute = pair_at(line, width + 1);
  if (hour > 23 || minute > 59 || line.peek(width) != separator) return false;
  line.advance(width + 3);

  int millis = 0;
  if (line.peek() == separator && is_digit(line.peek(1))) {
    const int second = pair_at(line, 1);
    if (second > 60) return false;
    line.advance(3);
    millis = std::min(second, 59) * 1000 + read_millis(line);
  } else {
    stamp.slack = 59;
  }
  if (line.peek() != ']' && line.peek() != '\t') {
    if (is_digit(line.peek())) return false;
    read_meridiem(line, hour);
  }
  stamp.value = (hour * 60 + minute) * model::kMinute + millis;
  stamp.form = Form::kTimeOfDay;
  return true;
}

/// `+01`, `-0500` or `+05:30`.
std::optional<Millis> read_offset(Cursor& line) {
  const char sign = line.peek();
  if (sign != '+' && sign != '-') return std::nullopt;
  Cursor rest = line;
  rest.advance(1);
  const auto hours = rest.number(1, 2);
  rest.skip(':');
  const int minutes = rest.number(2, 2).value_or(0);
  if (!hours || *hours > 14 || minutes > 59) return std::nullopt;
  line = rest;
  return (sign == '-' ? -1 : 1) * (*hours * 60 + minutes) * model::kMinute;
}

/// Outside brackets a zone must be plain to see, because a nick may come next.
std::optional<Millis> read_zone(Cursor& line, bool in_brackets) {
  if (line.skip('Z')) return 0;
  if (line.peek() != ' ') return read_offset(line);
  Cursor rest = line;
  rest.advance(1);
  if (!in_brackets && pair_at(rest, 3) == kNoNumber && rest.peek() != 'U') return std::nullopt;
  const std::string_view name = rest.take_while([](char c) { return c >= 'A' && c <= 'Z'; });
  if (!in_brackets && !name.empty() && name != "UTC") return std::nullopt;
  const auto offset = read_offset(rest);
  if (name.empty() && !offset) return std::nullopt;
  line = rest;
  return offset ? offset : offset_of_zone(name);
}

/// `2024-03-09`, `20240309`, `09.03.24` or `3/9/2024`. Where nothing tells the day from the month,
/// both are 0: the line's date then comes from its neighbours and not from a guess.
[[gnu::noinline]] std::optional<Date> read_numeric_date(Cursor& line) {
  const auto first = line.number(1, 4);
  if (!first) return std::nullopt;
  if (*first > 31 && pair_at(line, 0) != kNoNumber) {
    const auto rest = line.number(4, 4);
    if (!rest || *rest < 100) return std::nullopt;
    return Date{*first, *rest / 100, *rest % 100};
  }
  const char separator = line.peek();
  if (separator != '-' && separator != '/' && separator != '.') return std::nullopt;
  line.advance(1);
  const int second = line.number(1, 2).value_or(0);
  const int third = line.skip(separator) ? line.number(1, 4).value_or(-1) : -1;
  if (*first == 0 || second == 0 || second > 31) return std::nullopt;
  if (*first > 31) return Date{*first, second, third};

  int year = std::max(third, 0);
  if (third >= 0 && third < 100) {
    if (separator == '-') return Date{};  // `24-03-09` may start or end with its year.
    year += third < 80 ? 2000 : 1900;
  }
  if (separator == '.' || *first > 12) return Date{year, second, *first};
  if (second > 12 || second == *first) return Date{year, *first, second};
  return Date{};
}

bool add_date(Date date, Stamp& stamp) {
  if (date.month == 0 && date.year == 0) return true;
  stamp.form = date.year == 0 ? Form::kYear : Form::kLocal;
  if (date.year == 0) date.year = Stamp::kAnyYear;
  thread_local std::pair<Date, std::optional<model::Days>> last{};
  auto& [last_date, days] = last;
  if (date.day != last_date.day || date.month != last_date.month || date.year != last_date.year) {
    last = {date, model::days_of(date)};
  }
  if (days) stamp.value += *days * model::kDay;
  return days.has_value();
}

/// The year of `Sat Mar 09 23:25:00 2024`.
void read_late_year(Cursor& line, Date& date) {
  if (date.year != 0 || line.peek() != ' ' || !is_digit(line.peek(1))) return;
  Cursor rest = line;
  rest.advance(1);
  const auto year = rest.number(4, 4);
  if (!year || *year < 1988 || *year > 2099 || is_digit(rest.peek())) return;
  date.year = *year;
  line = rest;
}

/// A short cut for `Mar 09`, `Mär 09` and `09 Mar` right before the clock.
bool read_month_and_day(Cursor& line, Date& date) {
  const std::size_t name_size = line.peek(9) == ':' ? 3 : 4;
  const bool is_day_first = line.peek(2) == ' ';
  if (line.peek(name_size + 6) != ':' || line.peek(name_size + 3) != ' ') return false;
  if (!is_day_first && line.peek(name_size) != ' ') return false;
  date = {0, month_of(line.rest().substr(is_day_first ? 3 : 0, name_size)),
          pair_at(line, is_day_first ? 0 : name_size + 1)};
  if (date.month == 0 || date.day == kNoNumber) return false;
  line.advance(name_size + 3);
  return true;
}

bool read_date(Cursor& line, Date& date) {
  if (line.peek(4) == '-' && line.peek(7) == '-' && is_digit(line.peek())) {
    const int century = pair_at(line, 0);
    const int year = pair_at(line, 2);
    date = {century * 100 + year, pair_at(line, 5), pair_at(line, 8)};
    if (century == kNoNumber || year == kNoNumber || date.day == kNoNumber) return false;
    line.advance(10);
    return date.year != 0;
  }
  if (read_month_and_day(line, date)) return true;
  Cursor rest = line;
  std::optional<Date> found = is_digit(line.peek()) ? read_numeric_date(rest) : std::nullopt;
  if (!found) {
    rest = line;
    found = read_worded_date(rest);
    if (!found) return false;
  }
  line.advance(line.rest().size() - rest.rest().size());
  date = {found->year, found->month, found->day};
  return true;
}

/// A line nearly always has the date of the one before, and comparing is quicker than reading.
bool read_repeated_date(Cursor& line, Date& date) {
  struct Last {
    std::array<char, 64> text;  // The date and what follows, up to the colon after the hour.
    std::size_t text_size;
    std::size_t date_size;
    Date date;
  };
  thread_local Last last{};
  const std::string_view text = line.rest();
  if (last.text_size != 0 && starts_with_short(text, {last.text.data(), last.text_size})) {
    date = last.date;
    line.advance(last.date_size);
    return true;
  }
  if (!read_date(line, date)) return false;
  const std::size_t date_size = text.size() - line.rest().size();
  const std::size_t colon = text.substr(0, last.text.size()).find(':', date_size);
  if (colon == std::string_view::npos) return true;
  last = {{}, colon + 1, date_size, date};
  text.copy(last.text.data(), last.text_size);
  return true;
}

bool read_date_and_clock(Cursor& line, char closer, Stamp& stamp) {
  Date date{};
  if (!read_repeated_date(line, date)) return false;
  const char gap = line.peek();
  if (gap == ']' && closer == ']') {
    if (!line.skip("] [") && !line.skip("][")) return false;
  } else if (gap == ' ' || gap == 'T' || gap == ',' || gap == '_' || gap == '-' || gap == '|') {
    line.advance(1);
    line.skip_spaces();
  } else {
    return false;
  }
  if (!read_clock(line, stamp, line.peek(2) == '.' ? '.' : ':')) return false;
  // Most lines go on with the `<` of a message or the `*` of an event.
  if (line.peek() == ']' || (line.peek() == ' ' && (line.peek(1) == '<' || line.peek(1) == '*'))) {
    return add_date(date, stamp);
  }
  const auto offset = read_zone(line, closer != '\0');
  read_late_year(line, date);
  if (!add_date(date, stamp)) return false;
  if (offset && stamp.form == Form::kLocal) {
    stamp.value -= *offset;
    stamp.form = Form::kUtc;
  }
  return true;
}

/// Ten digits of seconds, or thirteen of milliseconds.
bool read_epoch(Cursor& line, Stamp& stamp) {
  Millis value = 0;
  std::size_t size = 0;
  for (; size < 14 && is_digit(line.peek(size)); ++size) value = value * 10 + line.peek(size) - '0';
  if ((size != 10 && size != 13) || line.peek() != '1') return false;
  line.advance(size);
  stamp.value = size == 13 ? value : value * model::kSecond + read_millis(line);
  stamp.form = Form::kUtc;
  return true;
}

[[gnu::flatten, gnu::noinline]] Stamp take_any_stamp(Cursor& line) {
  Cursor rest = line;
  rest.take_while([](char c) { return c == '\0'; });  // What a crash leaves before the next line.
  const char closer = rest.skip('[') ? ']' : rest.skip('(') ? ')' : '\0';
  rest.skip(' ');  // A padded hour or day.

  Stamp stamp;
  if (rest.peek(2) == ':' || rest.peek(1) == ':') {
    if (!read_clock(rest, stamp)) return {};
    // With no date, a zone cannot make it a time in UTC.
    if (closer != '\0' && rest.peek() != closer) read_zone(rest, true);
  } else if (is_digit(rest.peek(8)) && is_digit(rest.peek(4)) && is_digit(rest.peek(2)) &&
             is_digit(rest.peek(5)) && is_digit(rest.peek(7))) {
    if (!read_epoch(rest, stamp)) return {};
  } else if (!read_date_and_clock(rest, closer, stamp)) {
    return {};
  }
  if (closer != '\0' && !rest.skip(closer)) return {};
  line = rest;
  return stamp;
}

}  // namespace

// Most loggers write `[23:26:05]`, which is read here without a look for anything else.
Stamp take_stamp(Cursor& line) {
  const std::string_view text = line.rest();
  if (text.size() < 10 || text[9] != ']' || text[0] != '[' || text[3] != ':' || text[6] != ':') {
    return take_any_stamp(line);
  }
  const int hour = pair_at(line, 1);
  const int minute = pair_at(line, 4);
  const int second = pair_at(line, 7);
  if (hour > 23 || minute > 59 || second > 59) return take_any_stamp(line);
  line.advance(10);
  return {.value = ((hour * 60 + minute) * 60 + second) * model::kSecond, .form = Form::kTimeOfDay};
}

std::optional<Stamp> read_stamp(Cursor& line) {
  const Stamp stamp = take_stamp(line);
  return stamp.form == Form::kNone ? std::nullopt : std::optional(stamp);
}

std::optional<Stamp> read_marker_date(Cursor& line) {
  Cursor rest = line;
  Stamp stamp;
  if (!read_date_and_clock(rest, '\0', stamp)) {
    rest = line;
    stamp = {};
    Date date{};
    if (!read_date(rest, date) || !add_date(date, stamp)) return std::nullopt;
    if (rest.peek(3) == ':') return std::nullopt;  // A clock that is out of range.
  }
  if (stamp.form != Form::kLocal && stamp.form != Form::kUtc) return std::nullopt;
  line = rest;
  return stamp;
}

}  // namespace highwater::formats
