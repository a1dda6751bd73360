#include "analyzer/formats/path_dates.hpp"

#include "analyzer/formats/calendar.hpp"
#include "analyzer/formats/cursor.hpp"
#include "analyzer/formats/names.hpp"

namespace highwater::formats {
namespace {

using model::Date;

constexpr bool is_separator(char c) { return c == '-' || c == '_' || c == '.' || c == ' '; }

bool is_valid(Date date) {
  return date.year >= 1988 && date.year < 2100 &&
         model::days_of({date.year, std::max(date.month, 1), std::max(date.day, 1)});
}

/// Adds the month and day of `03`, `03-09` or `0309` to what `date` has so far.
std::optional<Date> extended(Date date, Cursor rest) {
  while (!rest.at_end()) {
    const int number = rest.number(2, 2).value_or(0);
    if (number == 0 || date.day != 0) return std::nullopt;
    (date.month == 0 ? date.month : date.day) = number;
    if (is_separator(rest.peek()) && rest.rest().size() > 1) rest.advance(1);
  }
  return is_valid(date) ? std::optional(date) : std::nullopt;
}

/// Removes `size` bytes at `at`, and the separator that set them off.
void cut(std::string& stem, std::size_t at, std::size_t size) {
  if (at > 0) {
    stem.erase(at - 1, size + 1);
  } else {
    stem.erase(0, size + 1);
  }
}

std::optional<Date> take_from_stem(std::string& stem) {
  constexpr std::size_t kLongest = 10;
  for (std::size_t size = std::min(kLongest, stem.size()); size >= 4; --size) {
    for (std::size_t at = stem.size() - size + 1; at-- > 0;) {
      const std::size_t end = at + size;
      if (!matcher::is_digit(stem[at]) || (at > 0 && !is_separator(stem[at - 1]))) continue;
      if (end < stem.size() && !is_separator(stem[end])) continue;
      // The year of `#camp-2019` is part of the channel's name.
      if (size < 7 && at > 0 && (stem[at - 1] != '.' || end < stem.size())) continue;
      if (const auto date = date_of_name(std::string_view(stem).substr(at, size))) {
        cut(stem, at, size);
        return date;
      }
    }
  }
  return std::nullopt;
}

/// `2024`, `2024/03`, `2024/03/09`, `2024/2024-03` or `2024-03-09`, ending before folder `end`.
std::optional<Date> take_from_folders(std::vector<std::string>& folders, std::size_t end) {
  for (std::size_t count = std::min<std::size_t>(3, end); count > 0; --count) {
    std::optional<Date> date = date_of_name(folders[end - count]);
    for (std::size_t i = end - count + 1; date && i < end; ++i) {
      const auto whole = date_of_name(folders[i]);
      const bool repeats_year = whole && whole->year == date->year && date->day == 0;
      date = repeats_year ? whole : extended(*date, Cursor(folders[i]));
    }
    if (!date) continue;
    const auto last = folders.begin() + static_cast<std::ptrdiff_t>(end);
    folders.erase(last - static_cast<std::ptrdiff_t>(count), last);
    return date;
  }
  return std::nullopt;
}

/// As in `2024/Net/#c.log` and `2024-03-09/#c/out`, but not `2024-05-01/Net/#c.log`.
bool may_skip_last_folder(const std::vector<std::string>& folders) {
  if (folders.size() < 2) return false;
  if (is_channel(folders.back())) return true;
  return folders[folders.size() - 2].size() <= 4 &&
         !matcher::to_lower(folders.back()).ends_with("logs");
}

/// The `03-09` of `2024/#c.03-09.log`, or the `09` of `2024/03/09.log`.
Date completed_from_stem(Date date, std::string& stem) {
  const auto sizes = date.month == 0 ? std::array{5U, 4U, 2U} : std::array{5U, 2U, 2U};
  for (const std::size_t size : sizes) {
    if (stem.size() < size) continue;
    const std::size_t at = stem.size() - size;
    if (at > 0 && stem[at - 1] != '.' && !(size == 5 && is_separator(stem[at - 1]))) continue;
    // `#ubuntu-12.04` holds no date.
    if (size == 5 && at > 0 && stem[at + 2] == '.' && stem[at - 1] != '.') continue;
    if (size == 2 && at > 1 && matcher::is_digit(stem[at - 2])) continue;
    const Date known{date.year, size == 5 ? 0 : date.month, 0};
    if (const auto full = extended(known, Cursor(std::string_view(stem).substr(at)))) {
      cut(stem, at, size);
      return *full;
    }
  }
  return date;
}

}  // namespace

std::optional<Date> date_of_name(std::string_view name) {
  Cursor rest(name);
  if (const auto year = rest.number(4, 4)) {
    if (is_separator(rest.peek()) && rest.rest().size() > 1) rest.advance(1);
    return extended({*year, 0, 0}, rest);
  }
  if (!matcher::is_digit(rest.peek())) return std::nullopt;
  const auto date = read_worded_date(rest);
  return date && rest.at_end() && date->day != 0 && is_valid(*date) ? date : std::nullopt;
}

std::optional<Date> take_date(std::vector<std::string>& folders, std::string& stem) {
  const auto named = take_from_stem(stem);
  auto filed = take_from_folders(folders, folders.size());
  if (!filed && may_skip_last_folder(folders))
    filed = take_from_folders(folders, folders.size() - 1);
  if (named || !filed) return named;
  return filed->day == 0 ? completed_from_stem(*filed, stem) : filed;
}

}  // namespace highwater::formats
