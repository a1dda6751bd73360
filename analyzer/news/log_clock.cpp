#include "analyzer/news/log_clock.hpp"

#include <utility>

namespace highwater::news {
namespace {

// Programs share a log, so lines at midnight can come out of order.
constexpr model::Days kLongestStepBack = 2;

}  // namespace

void LogClock::restart(model::Millis earliest) {
  day_ = model::floor_div(earliest, model::kDay);
  any_year_day_ = -1;
  has_started_ = false;
  last_ = model::kNoTime;
}

bool LogClock::take_false_leap_day() { return std::exchange(has_false_leap_day_, false); }

void LogClock::enter_day(model::Days any_year_day) {
  const model::Date before = model::date_of(day_);
  const model::Date date = model::date_of(any_year_day);
  // Within a month the year stays, even if the clock was set back.
  const model::Days earliest =
      has_started_ ? day_ - std::max<model::Days>(before.day, kLongestStepBack) : day_;
  for (int year = before.year - 1; year <= before.year + 1; ++year) {
    const auto first_of_month = model::days_of({year, date.month, 1});
    if (!first_of_month || *first_of_month + date.day - 1 < earliest) continue;
    day_ = *first_of_month + date.day - 1;
    has_false_leap_day_ |= !model::days_of({year, date.month, date.day});
    break;
  }
  any_year_day_ = any_year_day;
  has_started_ = true;
}

model::Millis LogClock::read(model::Stamp stamp) {
  using Form = model::Stamp::Form;
  const model::Days day = model::floor_div(stamp.value, model::kDay);
  if (stamp.form == Form::kYear) {
    if (day != any_year_day_) enter_day(day);
    stamp.value += (day_ - day) * model::kDay;
  } else {
    day_ = day;
    any_year_day_ = -1;
    has_started_ = true;
  }
  if (stamp.form == Form::kUtc) return last_ = stamp.value;
  const auto [first, second] = zone_.instants_of(stamp.value, cache_);
  return last_ = first + model::kMinute < last_ ? second : first;
}

}  // namespace highwater::news
