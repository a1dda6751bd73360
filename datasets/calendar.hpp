#pragma once

#include <string>

#include "datasets/event.hpp"

namespace highwater::datasets {

/// The ways in which loggers write one day.
struct Date {
  explicit Date(Millis time);

  Millis midnight;
  std::string iso;       ///< `2024-03-09`
  std::string folders;   ///< `2024/03/09`
  std::string in_words;  ///< `Sat Mar 09`
  std::string year;
};

/// Appends the first `length` bytes of `23:26:05.572`.
void add_time_of_day(std::string& out, Millis time, std::size_t length);

/// `2024-03-09T23:26:05.572Z`
std::string iso_time(Millis time);

}  // namespace highwater::datasets
