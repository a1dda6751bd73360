#include "analyzer/report/words.hpp"

#include <fmt/core.h>

#include <array>

namespace highwater::report {

std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string times(std::uint64_t number) {
  return number == 1 ? "once" : number == 2 ? "twice" : counted(number, "time");
}

std::string byte_size(std::uint64_t bytes) {
  if (bytes < 1000) return counted(bytes, "byte");
  auto size = static_cast<double>(bytes) / 1000;
  std::string_view units = "kMGTPE";
  for (; size >= 999.95; size /= 1000) units.remove_prefix(1);
  return fmt::format("{:.1f} {}B", size, units[0]);
}

std::string time_range(model::Period period) {
  if (period.first == model::kNoTime) return "at unknown times";
  std::string first = model::plain_time(period.first);
  const std::string last = model::plain_time(period.last);
  if (first == last) return first;
  const std::size_t date_size = first.find(' ') + 1;
  const bool is_one_day = first.compare(0, date_size, last, 0, date_size) == 0;
  return first + " to " + last.substr(is_one_day ? date_size : 0);
}

std::string place_name(replay::Place place) {
  return fmt::format("{}:{}", *place.file, place.line);
}

std::string_view counted_by(model::FloodType type) {
  constexpr auto kNouns = std::to_array<std::string_view>(
      {"CTCPs", "joins", "knocks", "messages", "nick changes", "one user's lines",
       "one user's repeats", "one user's joins"});
  return kNouns[index_of(type)];
}

}  // namespace highwater::report
