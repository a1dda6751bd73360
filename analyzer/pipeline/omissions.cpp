#include "analyzer/pipeline/omissions.hpp"

#include <fmt/core.h>

#include <utility>

#include "analyzer/input/line_reader.hpp"

namespace highwater::pipeline {

void Omissions::add(Limit limit, std::uint64_t line) {
  Lines& lines = lines_.at(static_cast<std::size_t>(limit));
  // One line may hold several events.
  if (std::exchange(lines.last, line) == line) return;
  if (lines.count++ == 0) lines.first = line;
}

model::Diagnostic Omissions::explain(Limit limit) const {
  constexpr const char* kScanLess = "scan this log in parts, such as a year at a time";
  constexpr const char* kUnsound =
      "no logger writes such a line; look for a sound copy of the file";
  if (limit == Limit::kLineLength) {
    return {.cause = fmt::format("{} KiB in a line", input::kLongestLine >> 10), .help = kUnsound};
  }
  if (limit == Limit::kRepeats) {
    return {.cause = fmt::format("{} repeats of a line", quota_.repeats), .help = kUnsound};
  }
  if (limit == Limit::kChannels) {
    return {.cause = fmt::format("{} channels in a stream", quota_.channels), .help = kScanLess};
  }
  if (limit == Limit::kNicks) {
    return {.cause = fmt::format("{} nicks in a stream", quota_.nicks), .help = kScanLess};
  }
  return {.cause = fmt::format("{} channels for one nick", quota_.memberships), .help = kScanLess};
}

void Omissions::end_file(const std::string& file, Result& result) {
  for (std::size_t limit = 0; limit < kLimits; ++limit) {
    const Lines lines = std::exchange(lines_.at(limit), {});
    if (lines.count == 0) continue;
    model::Diagnostic warning = explain(static_cast<Limit>(limit));
    warning.file = file;
    warning.line = lines.first;
    warning.cause =
        fmt::format("{} left out, past the limit of {}",
                    lines.count == 1 ? "this line is"
                                     : fmt::format("this line and {} more are", lines.count - 1),
                    warning.cause);
    result.input.damaged.push_back({file, fmt::format("line {}: {}", lines.first, warning.cause)});
    result.warnings.push_back(std::move(warning));
  }
}

}  // namespace highwater::pipeline
