#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "analyzer/model/zone.hpp"
#include "analyzer/replay/step.hpp"

namespace highwater::replay {

/// Turns the stamps of one stream into moments. It fills in the date, the year and the zone, and
/// keeps the replay's time running forward when the logger's clock does not.
class Clock {
 public:
  explicit Clock(const model::Zone& zone) : zone_(zone) {}

  /// A file starts on this day. With none, its stamps go on from those before.
  void start_file(std::optional<model::Days> day);
  /// A marker names the day, with or without the time.
  void set_date(model::Stamp stamp);

  /// `stamp` has a form other than `kNone`.
  Moment read(model::Stamp stamp) {
    const model::Millis time = stamp.form == model::Stamp::Form::kUtc ? stamp.value : to_utc(stamp);
    Seconds second = model::floor_div(time, model::kSecond) + shift_;
    if (second < last_.when.earliest && last_.time != model::kNoTime) second = catch_up(second);
    const Seconds latest = second + stamp.slack;
    // An exact time that follows a vague one is taken as it is.
    const Span when{second, stamp.slack == 0 ? latest : std::max(latest, last_.when.latest)};
    last_ = {time, when};
    return {time, when};
  }

  /// The moment of the last stamp; its time is `kNoTime` before the first.
  const Moment& last() const { return last_; }

  /// The moment of a line with no stamp, which lies between `before` and `after`.
  /// One of them may be null: that end is then the edge of the day.
  Moment between(const Moment* before, const Moment* after) const;

  /// How often the log's time went back by more than a late stamp explains.
  std::uint64_t steps_back() const { return steps_back_; }

 private:
  model::Millis to_utc(model::Stamp stamp);
  model::Millis place_in_day(model::Millis time, model::Millis period);
  [[gnu::noinline]] model::Millis place_in_year(model::Millis time) const;
  [[gnu::noinline]] Seconds catch_up(Seconds second);

  const model::Zone& zone_;
  model::Zone::Cache zone_cache_;
  model::Millis local_ = 0;  // The last local time, or the start of the day that was last named.
  bool is_after_stamp_ = false;
  Seconds shift_ = 0;  // From the log's time to the replay's.
  Moment last_;
  std::uint64_t steps_back_ = 0;
};

}  // namespace highwater::replay
