#include "datasets/calendar.hpp"

#include <fmt/core.h>

#include <chrono>

namespace highwater::datasets {

Date::Date(Millis time) : midnight(time - time % kDay) {
  constexpr std::string_view kWeekdays = "SunMonTueWedThuFriSat";
  constexpr std::string_view kMonths = "JanFebMarAprMayJunJulAugSepOctNovDec";
  const std::chrono::sys_days days{std::chrono::days(time / kDay)};
  const std::chrono::year_month_day date(days);
  const auto month = static_cast<unsigned>(date.month());
  const auto day = static_cast<unsigned>(date.day());
  const auto weekday = std::chrono::weekday(days).c_encoding();
  year = std::to_string(static_cast<int>(date.year()));
  iso = fmt::format("{}-{:02}-{:02}", year, month, day);
  folders = fmt::format("{}/{:02}/{:02}", year, month, day);
  in_words = fmt::format("{} {} {:02}", kWeekdays.substr(weekday * 3, 3),
                         kMonths.substr((month - 1) * 3, 3), day);
}

void add_time_of_day(std::string& out, Millis time, std::size_t length) {
  const auto digit = [](Millis value) { return static_cast<char>('0' + value % 10); };
  const Millis hour = time % kDay / kHour;
  const Millis minute = time % kHour / kMinute;
  const Millis second = time % kMinute / kSecond;
  const std::array text{
      digit(hour / 10),   digit(hour),   ':', digit(minute / 10), digit(minute),    ':',
      digit(second / 10), digit(second), '.', digit(time / 100),  digit(time / 10), digit(time)};
  out.append(text.data(), length);
}

std::string iso_time(Millis time) {
  std::string text = Date(time).iso + 'T';
  add_time_of_day(text, time, 12);
  return text + 'Z';
}

}  // namespace highwater::datasets
