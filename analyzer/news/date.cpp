//   Thu, 22 Apr 1993 15:53:03 GMT      31-Dec-84 08:30:10-EST      1996/02/29
//   2 May 93 12:14:17 GMT+12           Wed May  5 22:33:48 1982    2003-03-18 13:14:17 PST
#include "analyzer/news/date.hpp"

#include <array>

#include "analyzer/formats/cursor.hpp"

namespace highwater::news {
namespace {

using formats::Cursor;

struct NamedZone {
  std::string_view name;
  int hours;
};

constexpr auto kZones = std::to_array<NamedZone>({
    {"EST", -5}, {"EDT", -4}, {"CST", -6}, {"CDT", -5},  {"MST", -7},  {"MDT", -6},  {"PST", -8},
    {"PDT", -7}, {"BST", 1},  {"CET", 1},  {"MET", 1},   {"MEZ", 1},   {"CEST", 2},  {"EET", 2},
    {"MSK", 3},  {"JST", 9},  {"KST", 9},  {"NZST", 12}, {"NZDT", 13}, {"HST", -10},
});

struct Parts {
  int year = -1;
  int month = 0;
  int day = 0;
  std::optional<int> seconds;
  std::optional<int> zone_minutes;
};

int minutes_of_zone(std::string_view name) {
  for (const NamedZone& zone : kZones) {
    if (matcher::equal_ignoring_case(zone.name, name)) return zone.hours * 60;
  }
  return 0;
}

// Words before the clock are weekdays and months; those after it are zones.
void read_word(Cursor& text, Parts& parts) {
  const std::string_view word = text.take_while(matcher::is_letter);
  if (parts.month == 0) {
    parts.month = month_of(word);
  } else if (parts.seconds) {
    const bool is_pm = matcher::equal_ignoring_case(word, "PM");
    if (is_pm || matcher::equal_ignoring_case(word, "AM")) {
      parts.seconds = *parts.seconds % 43200 + (is_pm ? 43200 : 0);
    } else {
      parts.zone_minutes = minutes_of_zone(word);
    }
  }
}

bool read_offset(Cursor& text, Parts& parts) {
  const int sign = text.peek() == '-' ? -1 : 1;
  text.advance(1);
  const std::size_t before = text.rest().size();
  const int number = text.number(1, 4).value_or(0);
  const bool has_minutes = before - text.rest().size() > 2;
  const int hours = has_minutes ? number / 100 : number;
  const int minutes = has_minutes      ? number % 100
                      : text.skip(':') ? text.number(2, 2).value_or(0)
                                       : 0;
  parts.zone_minutes = sign * (hours * 60 + minutes);
  return hours <= 24 && minutes < 60;
}

bool read_clock(int hour, Cursor& text, Parts& parts) {
  const int minute = text.number(1, 2).value_or(60);
  const int second = text.skip(':') ? text.number(1, 2).value_or(61) : 0;
  if (text.skip('.')) text.take_while(matcher::is_digit);
  parts.seconds = (hour * 60 + minute) * 60 + second;
  return hour < 24 && minute < 60 && second <= 60;
}

bool read_number(Cursor& text, Parts& parts) {
  const int number = text.number(1, 5).value_or(0);
  if (!parts.seconds && text.skip(':')) return read_clock(number, text, parts);
  if (parts.day == 0 && number > 999 && (text.skip('/') || text.skip('-'))) {
    parts.year = number;
    parts.month = text.number(1, 2).value_or(0);
    if (text.skip('/') || text.skip('-')) parts.day = text.number(1, 2).value_or(0);
    return parts.day != 0;
  }
  if (parts.day == 0) {
    parts.day = number;
    return number != 0;
  }
  if (parts.year < 0)
    parts.year = number < 50 ? 2000 + number : number < 1000 ? 1900 + number : number;
  return true;
}

}  // namespace

int month_of(std::string_view word) {
  constexpr std::string_view kMonths = "janfebmaraprmayjunjulaugsepoctnovdec";
  if (word.size() < 3) return 0;
  const std::array start{matcher::to_lower(word[0]), matcher::to_lower(word[1]),
                         matcher::to_lower(word[2])};
  for (std::size_t at = 0; at < kMonths.size(); at += 3) {
    if (std::equal(start.begin(), start.end(), kMonths.begin() + at)) {
      return static_cast<int>(at / 3) + 1;
    }
  }
  return 0;
}

std::optional<model::Millis> parse_date(std::string_view text, const model::Zone& zone) {
  Parts parts;
  for (Cursor rest(text); !rest.at_end();) {
    const char next = rest.peek();
    if (matcher::is_letter(next)) {
      read_word(rest, parts);
    } else if (matcher::is_digit(next)) {
      if (!read_number(rest, parts)) return std::nullopt;
    } else if ((next == '+' || next == '-') && parts.seconds && matcher::is_digit(rest.peek(1))) {
      if (!read_offset(rest, parts)) return std::nullopt;
    } else if (next != '(' || !rest.until(')')) {
      rest.advance(1);
    }
  }
  const auto day = model::days_of({parts.year, parts.month, parts.day});
  if (!day) return std::nullopt;
  const model::Millis local = *day * model::kDay + parts.seconds.value_or(0) * model::kSecond;
  if (parts.zone_minutes) return local - *parts.zone_minutes * model::kMinute;
  model::Zone::Cache cache;
  return zone.instants_of(local, cache).first;
}

}  // namespace highwater::news
