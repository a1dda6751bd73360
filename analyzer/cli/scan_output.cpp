#include "analyzer/cli/scan_output.hpp"

#include "analyzer/cli/log_report.hpp"
#include "analyzer/report/news_report.hpp"

namespace highwater::cli {

std::vector<std::string_view> scan_formats() { return {"text", "json", "csv", "html"}; }

void write_scan_report(const Arguments& arguments, std::string_view format,
                       const report::ScanReport& report, Output& output) {
  write_log_report(arguments, format, report, report.result,
                   report::is_news_only(report.result) ? "incidents" : "fired", output);
}

}  // namespace highwater::cli
