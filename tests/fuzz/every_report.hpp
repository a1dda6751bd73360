#pragma once

#include <string>

#include "analyzer/report/scan_report.hpp"

namespace highwater::fuzz {

std::string json_of(const report::ScanReport& scanned);

/// Writes the report as text, HTML and JSON. Requires harmless text, and JSON that parses.
void write_every_report(const report::ScanReport& scanned);

}  // namespace highwater::fuzz
