#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

namespace highwater::model {

using Millis = std::int64_t;   ///< Since 1970-01-01, in UTC unless said otherwise.
using Seconds = std::int64_t;  ///< The same, or a duration.
using Days = std::int64_t;

constexpr Millis kSecond = 1000;
constexpr Millis kMinute = 60 * kSecond;
constexpr Millis kHour = 60 * kMinute;
constexpr Millis kDay = 24 * kHour;

/// The time of a line in a log that has no stamps.
constexpr Millis kNoTime = std::numeric_limits<Millis>::min();

constexpr std::int64_t floor_div(std::int64_t value, std::int64_t unit) {
  return value / unit - (value % unit < 0 ? 1 : 0);
}

struct Date {
  int year;
  int month;
  int day;
};

/// Empty for a date that the calendar lacks, or one outside the years 1900 to 9999.
std::optional<Days> days_of(Date date);
Date date_of(Days days);

/// `2024-01-01T00:00:00.000Z`.
std::string iso_time(Millis time);
/// `2024-01-01 00:00:00`.
std::string plain_time(Millis time);

/// The earliest and latest of some times. Both are `kNoTime` until there is one.
struct Period {
  Millis first = kNoTime;
  Millis last = kNoTime;

  void add(Millis time) {
    if (time == kNoTime) return;
    if (first == kNoTime || time < first) first = time;
    if (time > last) last = time;
  }

  void add(const Period& other) {
    add(other.first);
    add(other.last);
  }
};

/// A time as a line gives it. What it leaves out comes from the path and from earlier lines.
struct Stamp {
  // Wide enough to leave no padding: g++ copies around it with two moves that overlap and stall.
  enum class Form : std::uint32_t {
    kNone,
    kHalfDay,    ///< Since noon or midnight: a 12-hour clock with no am or pm.
    kTimeOfDay,  ///< Since midnight.
    kYear,       ///< A local date and time with no year, given as if in `kAnyYear`.
    kLocal,      ///< A date and time in the logger's zone.
    kUtc,
  };

  static constexpr int kAnyYear = 2000;  // A leap year, so that it has every date.

  Millis value = 0;
  std::int32_t slack = 0;  ///< How many seconds later it may have been: 59 for a minute stamp.
  Form form = Form::kNone;
};

}  // namespace highwater::model
