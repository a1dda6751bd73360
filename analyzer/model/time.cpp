#include "analyzer/model/time.hpp"

#include <fmt/compile.h>

#include <chrono>

namespace highwater::model {

std::optional<Days> days_of(Date date) {
  if (date.year < 1900 || date.year > 9999 || date.month > 12 || date.day > 31) return std::nullopt;
  const std::chrono::year_month_day civil{std::chrono::year(date.year),
                                          std::chrono::month(static_cast<unsigned>(date.month)),
                                          std::chrono::day(static_cast<unsigned>(date.day))};
  if (!civil.ok()) return std::nullopt;
  return std::chrono::sys_days(civil).time_since_epoch().count();
}

Date date_of(Days days) {
  const std::chrono::year_month_day civil{std::chrono::sys_days(std::chrono::days(days))};
  return {static_cast<int>(civil.year()), static_cast<int>(static_cast<unsigned>(civil.month())),
          static_cast<int>(static_cast<unsigned>(civil.day()))};
}

std::string iso_time(Millis time) {
  const Days days = floor_div(time, kDay);
  const Date date = date_of(days);
  const Millis rest = time - days * kDay;
  // A report may hold a million times, and a general formatter takes several times as long.
  std::string text = "-00-00T00:00:00.000Z";
  const auto put = [&](std::size_t last, std::int64_t number) {
    for (; number != 0; number /= 10) text[last--] = static_cast<char>('0' + number % 10);
  };
  put(2, date.month);
  put(5, date.day);
  put(8, rest / kHour);
  put(11, rest / kMinute % 60);
  put(14, rest / kSecond % 60);
  put(18, rest % kSecond);
  return text.insert(0, fmt::format(FMT_COMPILE("{:04}"), date.year));
}

std::string plain_time(Millis time) {
  std::string text = iso_time(time);
  text[text.find('T')] = ' ';
  text.resize(text.find('.'));
  return text;
}

}  // namespace highwater::model
