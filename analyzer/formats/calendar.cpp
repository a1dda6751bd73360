#include "analyzer/formats/calendar.hpp"

#include <array>
#include <cstdint>

namespace highwater::formats {
namespace {

using matcher::is_digit;

// Twelve names a language. An abbreviation that fits several goes to the first.
constexpr auto kMonths = std::to_array<std::string_view>({
    // clang-format off
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
    "januar", "februar", "märz", "april", "mai", "juni", "juli", "august", "september", "oktober",
    "november", "dezember",
    "jänner", "feber", "mrz", "april", "mai", "juni", "juli", "august", "september", "oktober",
    "november", "desember",
    "janvier", "février", "mars", "avril", "mai", "juin", "juillet", "août", "septembre",
    "octobre", "novembre", "décembre",
    "enero", "febrero", "marzo", "abril", "mayo", "junio", "julio", "agosto", "septiembre",
    "octubre", "noviembre", "diciembre",
    "gennaio", "febbraio", "marzo", "aprile", "maggio", "giugno", "luglio", "agosto", "settembre",
    "ottobre", "novembre", "dicembre",
    "janeiro", "fevereiro", "março", "abril", "maio", "junho", "julho", "agosto", "setembro",
    "outubro", "novembro", "dezembro",
    "januari", "februari", "maart", "april", "mei", "juni", "juli", "augustus", "september",
    "oktober", "november", "december",
    "januari", "februari", "mrt", "april", "maj", "juni", "juli", "augusti", "september",
    "oktober", "november", "december",
    "stycznia", "lutego", "marca", "kwietnia", "maja", "czerwca", "lipca", "sierpnia", "września",
    "października", "listopada", "grudnia",
    "tammikuuta", "helmikuuta", "maaliskuuta", "huhtikuuta", "toukokuuta", "kesäkuuta",
    "heinäkuuta", "elokuuta", "syyskuuta", "lokakuuta", "marraskuuta", "joulukuuta",
    "января", "февраля", "марта", "апреля", "мая", "июня", "июля", "августа", "сентября",
    "октября", "ноября", "декабря",
    // clang-format on
});

/// The first three bytes as one number, with letter case folded.
constexpr std::uint32_t key_of(std::string_view word) {
  const auto byte = [word](std::size_t at) { return static_cast<std::uint8_t>(word[at]) | 0x20U; };
  return byte(0) | byte(1) << 8U | byte(2) << 16U;
}

constexpr auto kMonthKeys = [] {
  std::array<std::uint32_t, kMonths.size()> keys{};
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = key_of(kMonths[i]);
  return keys;
}();

constexpr auto kWordBytes = [] {
  std::array<bool, 256> bytes{};
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    bytes[byte] = byte >= 0x80 || matcher::is_letter(static_cast<char>(byte));
  }
  return bytes;
}();

constexpr auto is_word_byte = [](char c) { return kWordBytes[static_cast<std::uint8_t>(c)]; };

constexpr auto is_gap = [](char c) { return c == ' ' || c == ',' || c == '.' || c == '-'; };

std::optional<int> read_day(Cursor& line) {
  const auto day = line.number(1, 2);
  if (is_digit(line.peek()) || line.peek() == ':') return std::nullopt;
  return day;
}

/// The next word, past the `de` of `9 de marzo`.
std::string_view next_word(Cursor& line) {
  line.take_while(is_gap);
  line.skip("de ");
  return line.take_while(is_word_byte);
}

/// 0, with nothing consumed, if no year comes next.
int read_year(Cursor& line) {
  Cursor ahead = line;
  ahead.take_while(is_gap);
  ahead.skip("de ");
  if (!is_digit(ahead.peek(2))) return 0;
  const auto year = ahead.number(4, 4);
  if (!year) return 0;
  line = ahead;
  return *year;
}

struct Zone {
  std::string_view name;
  int hours;
};

constexpr auto kZones = std::to_array<Zone>(
    {{"UTC", 0},  {"GMT", 0},  {"CET", 1},   {"CEST", 2},  {"MEZ", 1},   {"MESZ", 2},
     {"BST", 1},  {"WET", 0},  {"WEST", 1},  {"EET", 2},   {"EEST", 3},  {"EST", -5},
     {"EDT", -4}, {"MST", -7}, {"MDT", -6},  {"PST", -8},  {"PDT", -7},  {"JST", 9},
     {"KST", 9},  {"AWST", 8}, {"AEST", 10}, {"AEDT", 11}, {"NZST", 12}, {"NZDT", 13}});

}  // namespace

int month_of(std::string_view word) {
  if (word.size() < 3) return 0;
  const std::uint32_t key = key_of(word);
  for (std::size_t i = 0; i < kMonths.size(); ++i) {
    if (kMonthKeys[i] != key) continue;
    if (word.size() == 3 ||
        matcher::equal_ignoring_case(kMonths[i].substr(3, word.size() - 3), word.substr(3))) {
      return static_cast<int>(i % 12) + 1;
    }
  }
  return 0;
}

[[gnu::flatten]] std::optional<model::Date> read_worded_date(Cursor& line) {
  Cursor rest = line;
  // Of two words the first is the weekday, whatever it says: `mar.` is a French Tuesday.
  std::string_view before_day = rest.take_while(is_word_byte);
  if (!before_day.empty()) {
    if (const std::string_view second = next_word(rest); !second.empty()) before_day = second;
    rest.take_while(is_gap);
  }
  const auto day = read_day(rest);
  if (!day) return std::nullopt;

  Cursor after_day = rest;
  int month = month_of(next_word(after_day));
  if (month != 0) {
    rest = after_day;
    rest.skip('.');
  } else {
    month = month_of(before_day);
  }
  if (month == 0) return std::nullopt;
  const int year = read_year(rest);
  line = rest;
  return model::Date{year, month, *day};
}

std::optional<model::Millis> offset_of_zone(std::string_view abbreviation) {
  for (const Zone& zone : kZones) {
    if (zone.name == abbreviation) return zone.hours * model::kHour;
  }
  return std::nullopt;
}

}  // namespace highwater::formats
