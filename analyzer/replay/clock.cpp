#include "analyzer/replay/clock.hpp"

namespace highwater::replay {
namespace {

using model::floor_div;
using model::kDay;
using model::kHour;
using model::kMinute;
using model::Millis;
using Form = model::Stamp::Form;

// A time of day may go back this far, as when summer time ends, and still be the same day.
constexpr Millis kSameDay = kHour + 5 * kMinute;
// Loggers stamp some lines late, so that the next seems early.
constexpr Seconds kLateStamp = 10;
// Longer than any window or timer.
constexpr Seconds kFreshStart = 8 * 86400;

Millis start_of(Millis time, Millis period) { return floor_div(time, period) * period; }

}  // namespace

void Clock::start_file(std::optional<model::Days> day) {
  if (!day) return;
  local_ = *day * kDay;
  is_after_stamp_ = false;
}

void Clock::set_date(model::Stamp stamp) {
  if (stamp.form != Form::kLocal && stamp.form != Form::kYear) return;
  local_ = stamp.form == Form::kYear ? place_in_year(stamp.value) : stamp.value;
  is_after_stamp_ = false;
}

Millis Clock::to_utc(model::Stamp stamp) {
  Millis local = stamp.value;
  if (stamp.form == Form::kTimeOfDay) local = place_in_day(stamp.value, kDay);
  if (stamp.form == Form::kHalfDay) local = place_in_day(stamp.value, kDay / 2);
  if (stamp.form == Form::kYear) local = place_in_year(stamp.value);
  local_ = local;
  is_after_stamp_ = true;

  const auto [first, second] = zone_.instants_of(local, zone_cache_);
  // Of an hour that comes twice, take the first unless the log is already past it.
  const bool is_past = last_.time != model::kNoTime && first < last_.time - 2 * kMinute &&
                       second > last_.time - 2 * kMinute;
  return is_past ? second : first;
}

Millis Clock::place_in_day(Millis time, Millis period) {
  const Millis local = start_of(local_, period) + time;
  if (local < local_ - kSameDay) return local + period;
  const bool is_late_across_midnight =
      is_after_stamp_ && local - local_ >= period - kLateStamp * 1000;
  return is_late_across_midnight ? local - period : local;
}

// The first year in which the date is not long past.
Millis Clock::place_in_year(Millis time) const {
  const model::Days any_year_day = floor_div(time, kDay);
  const model::Days today = floor_div(local_, kDay);
  model::Date date = model::date_of(any_year_day);
  const int this_year = model::date_of(today).year;
  for (date.year = this_year - 1; date.year <= this_year + 8; ++date.year) {
    const std::optional<model::Days> day = model::days_of(date);
    if (day && *day >= today - (is_after_stamp_ ? 7 : 1) &&
        (date.year >= this_year || is_after_stamp_)) {
      return time + (*day - any_year_day) * kDay;
    }
  }
  return local_;
}

Seconds Clock::catch_up(Seconds second) {
  const Seconds back = last_.when.earliest - second;
  const Seconds vagueness = std::min<Seconds>(last_.when.latest - last_.when.earliest + 1, 60);
  if (back <= std::max(kLateStamp, vagueness)) return last_.when.earliest;
  ++steps_back_;
  // About an hour is the end of summer time in a zone that we were not told of. After a small
  // correction time just goes on. After a large one, nothing from before still counts.
  Seconds shift = back;
  if (back > 3000 && back <= 3600) shift = 3600;
  if (back * 1000 > kSameDay) shift += kFreshStart;
  shift_ += shift;
  return second + shift;
}

Moment Clock::between(const Moment* before, const Moment* after) const {
  const Seconds into_day = floor_div(local_ - start_of(local_, kDay), model::kSecond);
  if (before == nullptr) {
    return {after->time - into_day * model::kSecond,
            {after->when.earliest - into_day, after->when.latest}};
  }
  const Seconds latest =
      after != nullptr ? after->when.latest : before->when.earliest + 86399 - into_day;
  return {before->time, {before->when.earliest, std::max(latest, before->when.earliest)}};
}

}  // namespace highwater::replay
