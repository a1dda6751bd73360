#pragma once

#include "analyzer/cli/command.hpp"
#include "analyzer/cli/output.hpp"
#include "analyzer/report/scan_report.hpp"

namespace highwater::cli {

std::vector<std::string_view> scan_formats();

/// Writes the report as the flags ask, and commits the output.
void write_scan_report(const Arguments& arguments, std::string_view format,
                       const report::ScanReport& report, Output& output);

}  // namespace highwater::cli
