// The report as one HTML file that needs nothing else, and stays under 5 MB.
#pragma once

#include <string>

#include "analyzer/report/html/markup.hpp"
#include "analyzer/report/scan_report.hpp"
#include "analyzer/report/tune_report.hpp"

namespace highwater::report {
struct CapacityReport;
}

namespace highwater::report::html {

std::string page_of(const ScanReport& report, Markup page);
std::string page_of(const TuneReport& report, Markup page);
std::string page_of(const CapacityReport& report, Markup page);

}  // namespace highwater::report::html
