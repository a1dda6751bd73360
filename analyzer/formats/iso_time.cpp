#include "analyzer/formats/iso_time.hpp"

namespace highwater::formats {
namespace {

std::optional<int> pair_after(Cursor& text, std::string_view separators) {
  if (separators.find(text.peek()) == std::string_view::npos) return std::nullopt;
  text.advance(1);
  return text.number(2, 2);
}

/// How far the zone is ahead of UTC. `text` starts with its sign.
std::optional<model::Millis> read_offset(Cursor& text) {
  const int sign = text.peek() == '-' ? -1 : 1;
  const auto hours = pair_after(text, "+-");
  const auto minutes = text.skip(':') ? text.number(2, 2) : text.number(2, 2).value_or(0);
  if (!hours || !minutes || *hours > 23 || *minutes > 59) return std::nullopt;
  return sign * (*hours * model::kHour + *minutes * model::kMinute);
}

}  // namespace

int read_fraction(Cursor& text) {
  Cursor digits = text;
  if (!(digits.skip('.') || digits.skip(',')) || !matcher::is_digit(digits.peek())) return 0;
  int millis = 0;
  for (int weight = 100; matcher::is_digit(digits.peek()); weight /= 10) {
    millis += weight * (digits.peek() - '0');
    digits.advance(1);
  }
  text = digits;
  return millis;
}

std::optional<model::Stamp> read_epoch_time(Cursor& text) {
  const std::string_view digits =
      text.rest().substr(0, text.rest().find_first_not_of("0123456789"));
  const bool is_seconds = digits.size() == 9 || digits.size() == 10;
  if (!is_seconds && digits.size() != 13) return std::nullopt;
  model::Millis time = 0;
  for (const char digit : digits) time = time * 10 + (digit - '0');
  text.advance(digits.size());
  if (is_seconds) time = time * model::kSecond + read_fraction(text);
  return model::Stamp{.value = time, .form = model::Stamp::Form::kUtc};
}

std::optional<model::Stamp> read_iso_time(Cursor& text) {
  Cursor rest = text;
  const auto year = rest.number(4, 4);
  const auto month = pair_after(rest, "-");
  const auto day = pair_after(rest, "-");
  const auto hour = pair_after(rest, "Tt ");
  const auto minute = pair_after(rest, ":");
  const auto second = pair_after(rest, ":");
  if (!year || !month || !day || !hour || !minute || !second) return std::nullopt;
  model::Stamp stamp{.value = iso_detail::time_of({*year, *month, *day}, *hour, *minute, *second,
                                                  read_fraction(rest)),
                     .form = model::Stamp::Form::kUtc};
  if (stamp.value == model::kNoTime) return std::nullopt;
  if (rest.peek() == '+' || rest.peek() == '-') {
    const auto offset = read_offset(rest);
    if (!offset) return std::nullopt;
    stamp.value -= *offset;
  } else if (!rest.skip('Z') && !rest.skip('z')) {
    stamp.form = model::Stamp::Form::kLocal;
  }
  text = rest;
  return stamp;
}

}  // namespace highwater::formats
