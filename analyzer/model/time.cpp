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
  // A report may hold a million times, and compiling the format makes each several times cheaper.
  return fmt::format(FMT_COMPILE("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z"), date.year,
                     date.month, date.day, rest / kHour, rest / kMinute % 60, rest / kSecond % 60,
                     rest % kSecond);
}

std::string plain_time(Millis time) {
  std::string text = iso_time(time);
  text[text.find('T')] = ' ';
  text.resize(text.find('.'));
  return text;
}

}  // namespace highwater::model
