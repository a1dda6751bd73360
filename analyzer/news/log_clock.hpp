#pragma once

#include "analyzer/model/zone.hpp"

namespace highwater::news {

/// Gives the stamps of INN's logs the year and the zone that they lack.
class LogClock {
 public:
  /// `zone` must outlive this.
  explicit LogClock(const model::Zone& zone) : zone_(zone) {}

  /// A new log begins, within a year from `earliest`.
  void restart(model::Millis earliest);

  model::Millis read(model::Stamp stamp);

  /// Whether a line since the last call was of 29 February in a year that has none.
  bool take_false_leap_day();

 private:
  void enter_day(model::Days any_year_day);

  const model::Zone& zone_;
  model::Zone::Cache cache_;
  model::Days day_ = 0;            // Of the last line, or the earliest that the next can have.
  model::Days any_year_day_ = -1;  // The same day as stamps give it.
  bool has_started_ = false;
  bool has_false_leap_day_ = false;
  model::Millis last_ = model::kNoTime;
};

}  // namespace highwater::news
