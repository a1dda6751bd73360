#include "analyzer/news/readers/log_line.hpp"

#include <array>

#include "analyzer/formats/iso_time.hpp"
#include "analyzer/model/name_key.hpp"
#include "analyzer/news/date.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {

std::optional<model::Stamp> read_yearless_stamp(formats::Cursor& line) {
  formats::Cursor text = line;
  const int month = text.peek(3) == ' ' ? month_of(text.rest()) : 0;
  if (month == 0) return std::nullopt;
  text.advance(3);
  text.skip_spaces();
  const auto day = text.number(1, 2);
  const auto hour = text.skip(' ') ? text.number(2, 2) : std::nullopt;
  const auto minute = text.skip(':') ? text.number(2, 2) : std::nullopt;
  const auto second = text.skip(':') ? text.number(2, 2) : std::nullopt;
  if (!day || !hour || !minute || !second) return std::nullopt;
  const model::Millis time = formats::iso_detail::time_of(
      {model::Stamp::kAnyYear, month, *day}, *hour, *minute, *second, formats::read_fraction(text));
  if (time == model::kNoTime) return std::nullopt;
  line = text;
  return model::Stamp{.value = time, .form = model::Stamp::Form::kYear};
}

std::uint64_t key_of_id(std::string_view message_id) {
  constexpr std::uint64_t kOddMultiplier = 0x9E3779B97F4A7C15;
  const std::string_view local = take_field(message_id, '@');
  return model::hash_of(local) * kOddMultiplier + model::key_of(message_id);
}

Reason reason_in(std::string_view text) {
  constexpr auto kWithSubject = std::to_array<std::string_view>(
      {"Unwanted newsgroup", "Unwanted distribution", "Unwanted site", "Unapproved for",
       "Bogus distribution", "Can't post to", "Won't accept posts in", "Nonexistent newsgroup"});
  constexpr auto kWithDetail = std::to_array<std::string_view>(
      {"No colon-space", "Space before colon", "Linecount", "Illegal path element"});
  for (const std::string_view kind : kWithSubject) {
    formats::Cursor rest(text);
    if (!rest.skip(kind) || !rest.skip(' ')) continue;
    rest.drop(" in path");
    if (rest.skip('"')) rest.drop("\"");
    return {kind, rest.rest()};
  }
  for (const std::string_view kind : kWithDetail) {
    if (text.starts_with(kind)) return {kind, {}};
  }
  if (text.starts_with("Article of ") && text.find(" exceeds ") != std::string_view::npos) {
    return {"Article exceeds local limit", {}};
  }
  return {text.substr(0, text.find(" -- ")), {}};
}

}  // namespace highwater::news
