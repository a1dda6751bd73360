#include "analyzer/cli/scan_output.hpp"

#include "analyzer/cli/report_flags.hpp"
#include "analyzer/report/html/page.hpp"
#include "analyzer/report/news_report.hpp"

namespace highwater::cli {

std::vector<std::string_view> scan_formats() { return {"text", "json", "csv", "html"}; }

void write_scan_report(const Arguments& arguments, std::string_view format,
                       const report::ScanReport& report, const input::Encoding& encoding,
                       Output& output) {
  const auto anonymizer = anonymizer_of(arguments, report.result);
  write_report(arguments, format,
               {.text = [&](report::TextPage& page) { print(report, page); },
                .data = [&](report::Emitter& out) { emit(report, out); },
                .html =
                    [&] {
                      return report::html::page_of(report, {encoding, anonymizer.get()});
                    },
                .usual_table = report::is_news_only(report.result) ? "incidents" : "fired",
                .anonymizer = anonymizer.get()},
               output);
}

}  // namespace highwater::cli
