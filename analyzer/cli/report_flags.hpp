#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analyzer/cli/command.hpp"
#include "analyzer/cli/output.hpp"
#include "analyzer/report/anonymizer.hpp"
#include "analyzer/report/text_page.hpp"

// The flags that say where a report goes, and in which format.
namespace highwater::cli {

/// The first of `formats` is the default.
FlagGroup report_flags(std::vector<std::string_view> formats);
Flag output_flag();
FlagGroup privacy_flags();

/// Null without `--anonymize`.
std::unique_ptr<report::Anonymizer> anonymizer_of(const Arguments& arguments,
                                                  const pipeline::Result& result);

/// `--format`, or else what the name of `-o` or a `--table` implies, or else the first of
/// `formats`.
std::string format_of(const Arguments& arguments, const std::vector<std::string_view>& formats);

/// The forms of one report.
struct Renderers {
  std::function<void(report::TextPage&)> text;
  std::function<void(report::Emitter&)> data;
  std::function<std::string()> html;
  std::string_view usual_table;              ///< What CSV prints without `--table`.
  report::Anonymizer* anonymizer = nullptr;  ///< For `text` and `data`.
};

/// Writes the report and commits the output.
void write_report(const Arguments& arguments, std::string_view format, const Renderers& renderers,
                  Output& output);

input::Encoding encoding_of(const Arguments& arguments);

}  // namespace highwater::cli
