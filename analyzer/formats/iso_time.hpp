#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// Reads `2024-03-09T23:26:05`, with `T` or a space, then any fraction, then `Z`, `+01:00`,
/// `+0100`, `+01` or nothing, which means local time. It consumes nothing if there is no such time.
std::optional<model::Stamp> read_iso_time(Cursor& text);

/// Reads `1710026765`, `1710026765.572` or `1710026765572`, in the same way.
std::optional<model::Stamp> read_epoch_time(Cursor& text);

/// Reads `.572` or a fraction of any other length as milliseconds. It is 0 if there is none.
int read_fraction(Cursor& text);

namespace iso_detail {

constexpr std::string_view kUsualShape = "0000-00-00T00:00:00.000Z";

/// Tests eight bytes at a time. XOR with the shape leaves 0 to 9 of a digit and 0 of a separator;
/// adding the headroom sets the top bit of any byte that is above that.
inline bool has_usual_shape(std::string_view text) {
  using Words = std::array<std::uint64_t, 3>;
  static constexpr Words kHeadroom = [] {
    std::array<char, sizeof(Words)> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = kUsualShape[i] == '0' ? 0x76 : 0x7f;
    return std::bit_cast<Words>(bytes);
  }();
  if (text.size() != kUsualShape.size()) return false;
  const auto word_of = [](std::string_view bytes, std::size_t index) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data() + index * sizeof word, sizeof word);
    return word;
  };
  std::uint64_t excess = 0;
  for (std::size_t i = 0; i < kHeadroom.size(); ++i) {
    const std::uint64_t difference = word_of(text, i) ^ word_of(kUsualShape, i);
    excess |= difference | (difference + kHeadroom[i]);
  }
  return (excess & 0x8080808080808080U) == 0;
}

/// `kNoTime` if the calendar or the clock lacks it. A leap second runs into the next minute.
inline model::Millis time_of(model::Date date, int hour, int minute, int second, int millis) {
  // Lines in a row share their date, and the calendar costs more than all the rest.
  thread_local model::Date known_date{1970, 1, 1};
  thread_local model::Days known_days = 0;
  if (date.day != known_date.day || date.month != known_date.month || date.year != known_date.year)
      [[unlikely]] {
    const auto days = model::days_of(date);
    if (!days) return model::kNoTime;
    known_date = date;
    known_days = *days;
  }
  if (hour > 23 || minute > 59 || second > 60) return model::kNoTime;
  return known_days * model::kDay + ((hour * 60 + minute) * 60 + second) * model::kSecond + millis;
}

}  // namespace iso_detail

/// The same for a text that is all one time; the form is `kNone` if it is not.
/// It is much faster on `2024-03-09T23:26:05.572Z`, the shape that servers write.
inline model::Stamp parse_iso_time(std::string_view text) {
  if (iso_detail::has_usual_shape(text)) [[likely]] {
    const auto pair = [text](std::size_t at) { return (text[at] - '0') * 10 + text[at + 1] - '0'; };
    const model::Millis time =
        iso_detail::time_of({pair(0) * 100 + pair(2), pair(5), pair(8)}, pair(11), pair(14),
                            pair(17), pair(20) * 10 + text[22] - '0');
    if (time == model::kNoTime) return {};
    return {.value = time, .form = model::Stamp::Form::kUtc};
  }
  Cursor rest(text);
  const auto stamp = read_iso_time(rest);
  return stamp && rest.at_end() ? *stamp : model::Stamp{};
}

}  // namespace highwater::formats
