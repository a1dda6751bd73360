#pragma once

#include "analyzer/cli/report_flags.hpp"
#include "analyzer/report/html/page.hpp"

namespace highwater::cli {

/// Writes a report on logs, which has every form and can be anonymized. `result` is what it tells
/// of.
template <typename Report>
void write_log_report(const Arguments& arguments, std::string_view format, const Report& report,
                      const pipeline::Result& result, std::string_view usual_table,
                      Output& output) {
  const auto anonymizer = anonymizer_of(arguments, result);
  const auto html = [&] {
    return report::html::page_of(report, {encoding_of(arguments), anonymizer.get()});
  };
  write_report(arguments, format,
               {.text = [&](report::TextPage& page) { print(report, page); },
                .data = [&](report::Emitter& out) { emit(report, out); },
                .html = html,
                .usual_table = usual_table,
                .anonymizer = anonymizer.get()},
               output);
}

}  // namespace highwater::cli
