// Runs a format on single lines and on sample files, with no ordered stage behind it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

extern const Format kRaw, kUnreal6Json, kUnreal6Log, kUnreal32Log, kEvents;

constexpr std::string_view kRefused = "not understood";

struct LineCase {
  std::string_view rule;
  std::string_view line;
  std::string_view entries;  ///< As `describe` gives them, joined by ` | `, or `kRefused`.
};

/// The kind, then `name=value` for each field that is set.
std::string describe(const Line& line);

void expect_cases(const Format& format, std::span<const LineCase> cases);

/// The events of a file under `tests/data/samples/`. An unparsed line fails the test.
class SampleEvents {
 public:
  SampleEvents(const Format& format, std::string_view file);
  SampleEvents(const SampleEvents&) = delete;
  SampleEvents& operator=(const SampleEvents&) = delete;

  const std::vector<Line>& events() const { return events_; }
  std::int64_t lines() const { return lines_; }
  std::int64_t count(std::string_view kind) const;

 private:
  std::string text_;
  Lines kept_;
  std::vector<Line> events_;
  std::int64_t lines_ = 0;
};

}  // namespace highwater::formats
