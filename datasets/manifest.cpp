// No invented name holds a quote, a backslash or a control byte, so nothing here is escaped.
#include "datasets/manifest.hpp"

#include <fmt/format.h>

#include <utility>

namespace highwater::datasets {

Manifest::Manifest(std::filesystem::path path, const Options& options, const Archive& archive)
    : file_(std::move(path), 256 << 10), archive_(archive) {
  file_.write(fmt::format(R"({{
  "schema": 1,
  "options": {{"bytes": {}, "seed": {}, "format": "{}", )"
                          R"("identities": {}, "channels": {}, "masks": {}, "filters": {}}},
  "planted": [)",
                          options.bytes, options.seed, options.format, options.identities,
                          options.channels, options.masks, options.filters));
}

void Manifest::add(std::string_view kind, std::span<const Incident> incidents) {
  ++(kind == kNetsplit ? summary_.netsplits : summary_.floods);
  ++summary_.planted[std::string(kind)];
  for (const Incident& incident : incidents) {
    file_.write(std::exchange(separator_, ","));
    file_.write(
        fmt::format("\n    "
                    R"({{"id": {}, "kind": "{}", "channel": "{}", "start": "{}", "end": "{}", )"
                    R"("events": {}, "sources": {}, "addresses": ["{}"]}})",
                    summary_.floods + summary_.netsplits, kind, archive_.name(incident.channel),
                    iso_time(incident.start), iso_time(incident.end), incident.events,
                    incident.addresses.size(), fmt::join(incident.addresses, R"(", ")")));
  }
}

Summary Manifest::close() {
  const Totals& totals = archive_.totals();
  std::vector<std::string> events;
  for (std::size_t kind = 0; kind < kKindNames.size(); ++kind) {
    events.push_back(fmt::format(R"("{}": {})", kKindNames[kind], totals.events[kind]));
  }
  file_.write(fmt::format(R"(
  ],
  "input": {{"files": {}, "bytes": {}, "lines": {}}},
  "events": {{{}}}
}}
)",
                          totals.files, totals.bytes, totals.lines, fmt::join(events, ", ")));
  file_.flush();
  summary_.files = totals.files;
  summary_.lines = totals.lines;
  summary_.bytes = totals.bytes;
  return summary_;
}

}  // namespace highwater::datasets
