#include "analyzer/cli/report_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analyzer/cli/terminal.hpp"
#include "matcher/ascii.hpp"

namespace highwater::cli {
namespace {

// Another program would open such a file, and fail on it.
constexpr auto kTellingExtensions = std::to_array<std::string_view>(
    {"csv", "html", "json", "pdf", "xlsx", "ods", "gz", "xz", "zst", "zip"});

std::string format_for_name(const Arguments& arguments,
                            const std::vector<std::string_view>& formats) {
  const std::string name = arguments.text("output").value_or("");
  std::string extension = matcher::to_lower(name.substr(std::min(name.size(), name.rfind('.'))));
  extension.erase(0, 1);
  if (extension == "htm") extension = "html";
  if (std::ranges::count(formats, extension) != 0) return extension;
  std::string format(arguments.has("table") ? "csv" : formats[0]);
  if (std::ranges::count(kTellingExtensions, extension) != 0) {
    print_warnings({{{.file = name,
                      .cause = fmt::format("this command writes no {}, so the file will hold {}",
                                           extension, format),
                      .help = fmt::format("its formats are {}", fmt::join(formats, ", "))}}});
  }
  return format;
}

}  // namespace

Flag output_flag() {
  return {.name = "output",
          .value = "FILE",
          .help = "Write to this file, whole or not at all",
          .letter = 'o'};
}

FlagGroup report_flags(std::vector<std::string_view> formats) {
  return {
      "Output",
      {output_flag(),
       {"format", "NAME", "The default follows the name given to -o, and is otherwise the first",
        std::move(formats)},
       {"table", "NAME", "The array of the JSON report that CSV prints"},
       {"all", "", "List every row in the text report"}}};
}

FlagGroup privacy_flags() {
  return {"Privacy",
          {{"anonymize", "",
            "Replace all nicks, hosts and addresses but those of incidents' sources"}}};
}

std::unique_ptr<report::Anonymizer> anonymizer_of(const Arguments& arguments,
                                                  const pipeline::Result& result) {
  if (!arguments.has("anonymize")) return nullptr;
  return std::make_unique<report::Anonymizer>(result, encoding_of(arguments));
}

std::string format_of(const Arguments& arguments, const std::vector<std::string_view>& formats) {
  std::string format = arguments.text("format").value_or("");
  if (format.empty()) format = format_for_name(arguments, formats);
  if (arguments.has("table") && format != "csv") {
    refuse("table", "only CSV prints a single table", "add --format csv");
  }
  return format;
}

input::Encoding encoding_of(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("encoding");
  return name ? input::Encoding(*name) : input::Encoding();
}

void write_report(const Arguments& arguments, std::string_view format, const Renderers& renderers,
                  Output& output) {
  const input::Encoding encoding = encoding_of(arguments);
  if (format == "text") {
    report::TextPage page(
        {output.takes_colour(), arguments.has("all"), encoding, renderers.anonymizer});
    renderers.text(page);
    output.write(page.text());
  } else if (format == "html") {
    output.write(renderers.html());
  } else {
    const std::string table = arguments.text("table").value_or(std::string(renderers.usual_table));
    const auto emitter = anonymized(
        format == "csv"
            ? report::csv_emitter(output.writer(), table, encoding)
            : report::json_emitter(output.writer(), report::JsonLayout::kReport, encoding),
        renderers.anonymizer);
    renderers.data(*emitter);
    emitter->finish();
  }
  output.commit();
}

}  // namespace highwater::cli
