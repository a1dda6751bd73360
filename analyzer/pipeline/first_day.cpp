#include "analyzer/pipeline/first_day.hpp"

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/formats/path_dates.hpp"
#include "analyzer/replay/clock.hpp"

namespace highwater::pipeline {
namespace {

using model::Days;
using model::floor_div;
using model::kDay;
using model::Millis;
using Form = model::Stamp::Form;

// How far to look for a marker: more than the busiest channel says in a day.
constexpr std::size_t kFarthestMarker = std::size_t{16} * 1024 * 1024;

struct Marker {
  Millis time;
  Days days_before;  // From the file's first line to the marker.
  bool is_first;     // No stamp comes before it.
};

std::optional<Marker> find_marker(std::string_view text, const LogFile& file) {
  const model::Zone utc;
  replay::Clock clock(utc);
  formats::Lines lines;
  while (!text.empty()) {
    const std::string_view line_text = formats::take_line(text);
    lines.entries().clear();
    lines.forget_kept();
    if (line_text.empty() || !formats::read_with(file.formats, line_text, lines)) continue;
    for (const formats::Line& line : lines.entries()) {
      if (line.stamp.form == Form::kNone) continue;
      if (line.stamp.form < Form::kLocal) {
        clock.read(line.stamp);
        continue;
      }
      const Millis last = clock.last().time;
      if (last == model::kNoTime) return Marker{line.stamp.value, 0, true};
      const bool is_next_day =
          line.kind == model::Kind::kNewDay || line.stamp.value % kDay + model::kHour < last % kDay;
      return Marker{line.stamp.value, floor_div(last, kDay) + (is_next_day ? 1 : 0), false};
    }
  }
  return std::nullopt;
}

std::optional<Marker> find_marker(input::LineReader& reader, const LogFile& file) {
  if (!file.formats[0]->has_markers && file.source->origin.date) return std::nullopt;
  for (std::size_t size = std::size_t{64} * 1024; size <= kFarthestMarker; size *= 16) {
    if (const auto marker = find_marker(reader.head(size), file)) return marker;
    if (reader.has_ended() || !file.formats[0]->has_markers) break;
  }
  return std::nullopt;
}

// The latest day with the stamp's month and day that is not after `limit`.
std::optional<Days> day_up_to(model::Stamp stamp, Days limit) {
  model::Date date = model::date_of(floor_div(stamp.value, kDay));
  const int year = model::date_of(limit).year;
  for (date.year = year; date.year >= year - 8; --date.year) {
    const std::optional<Days> day = model::days_of(date);
    if (day && *day <= limit) return day;
  }
  return std::nullopt;
}

std::optional<Days> day_of_yearless(model::Stamp stamp, const std::optional<Marker>& marker,
                                    const LogFile& file) {
  if (marker) return day_up_to(stamp, floor_div(marker->time, kDay));
  const std::optional<model::Date>& date = file.source->origin.date;
  if (!date) return std::nullopt;
  // A file is named for the day that it starts, or for the day that it was rotated.
  const std::optional<Days> named = model::days_of(*date);
  const std::optional<Days> limit = named ? *named + 31 : model::days_of({date->year, 12, 31});
  return limit ? day_up_to(stamp, *limit) : std::nullopt;
}

}  // namespace

void find_first_day(model::Stamp first_stamp, input::LineReader& reader, const Options& options,
                    LogFile& file) {
  if (first_stamp.form >= Form::kLocal) return;
  const std::optional<Marker> marker = find_marker(reader, file);
  const std::optional<model::Date>& date = file.source->origin.date;
  if (marker && marker->is_first) {
    file.first_day = floor_div(marker->time, kDay);
  } else if (first_stamp.form == Form::kYear) {
    file.first_day = day_of_yearless(first_stamp, marker, file);
    if (!file.first_day && !options.year && !options.date) file.lacks = Caveat::kAssumedYear;
  } else if (marker) {
    file.first_day = floor_div(marker->time, kDay) - marker->days_before;
  } else if (date && (date->day != 0 || !options.date)) {
    file.first_day = model::days_of({date->year, std::max(date->month, 1), std::max(date->day, 1)});
    if (date->day == 0) file.lacks = Caveat::kAssumedDate;
  } else if (!options.date) {
    file.lacks = Caveat::kAssumedDate;
  }
}

void date_by_rotation(model::Stamp first_stamp, LogFile& file) {
  const formats::Origin& origin = file.source->origin;
  if (origin.rotation == 0 || origin.date) return;
  const std::string_view path = origin.location;
  const auto date = formats::date_of_name(path.substr(path.find('-', path.rfind('.')) + 1));
  const std::optional<Days> closed = date ? model::days_of(*date) : std::nullopt;
  if (!closed) return;
  if (first_stamp.form == Form::kYear) {
    file.first_day = day_up_to(first_stamp, *closed);
    if (file.first_day) file.lacks.reset();
  } else {
    file.first_day = *closed - 1;
  }
}

}  // namespace highwater::pipeline
