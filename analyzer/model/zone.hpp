#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "analyzer/model/time.hpp"

namespace highwater::model {

/// A time zone with its summer time. Immutable, so threads share one.
class Zone {
 public:
  /// The last answer, which nearly always holds for the next line too.
  struct Cache {
    Millis minute = kNoTime;
    Millis first_offset = 0;
    Millis second_offset = 0;
  };

  /// UTC.
  Zone() = default;
  /// A name such as `Europe/Berlin`, or an offset such as `+02:00`. Throws `Error` for another.
  explicit Zone(std::string_view name);

  const std::string& name() const { return name_; }

  /// The instants at which clocks showed `local`. They differ in an hour that came twice.
  std::pair<Millis, Millis> instants_of(Millis local, Cache& cache) const {
    if (rules_ && floor_div(local, kMinute) != cache.minute) look_up(local, cache);
    return {local - offset_ - cache.first_offset, local - offset_ - cache.second_offset};
  }

 private:
  struct Rules;

  void look_up(Millis local, Cache& cache) const;

  std::string name_ = "UTC";
  Millis offset_ = 0;
  std::shared_ptr<const Rules> rules_;
};

}  // namespace highwater::model
