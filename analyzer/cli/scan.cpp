#include <cstdlib>

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/report/html/page.hpp"
#include "analyzer/report/news_report.hpp"

namespace highwater::cli {
namespace {

const std::vector<std::string_view> kFormats{"text", "json", "csv", "html"};

int run(const Arguments& arguments) {
  const report::Settings settings = settings_of(arguments);
  const pipeline::Options options = options_of(arguments, settings);
  const std::string format = format_of(arguments, kFormats);
  Output output(arguments.text("output"), input_paths(arguments));
  return on_threads(arguments, [&]() -> int {
    const auto rules = load_rules(arguments);
    const pipeline::Result result = read_logs(options, *rules);
    const report::ScanReport report{settings, *rules, result};
    const auto anonymizer = anonymizer_of(arguments, result);
    write_report(arguments, format,
                 {.text = [&](report::TextPage& page) { print(report, page); },
                  .data = [&](report::Emitter& out) { emit(report, out); },
                  .html =
                      [&] {
                        return report::html::page_of(report, {options.encoding, anonymizer.get()});
                      },
                  .usual_table = report::is_news_only(result) ? "incidents" : "fired",
                  .anonymizer = anonymizer.get()},
                 output);
    // Freeing a large run's rules and senders one by one would only keep the user waiting.
    std::_Exit(status_of(result));
  });
}

}  // namespace

Command scan_command() {
  return {.name = "scan",
          .operands = "PATH...",
          .summary = "Say which rules hit, and which flood limits would have fired",
          .groups = {rule_flags(), flood_flags(), news_flags(), log_flags(), report_flags(kFormats),
                     privacy_flags()},
          .examples =
              {"highwater scan ~/irclogs",
               "highwater scan logs --bans bans.txt --filters filters.txt --flood '[12j#R10]:15'",
               "highwater scan logs --rules unrealircd.conf --profile normal -o report.json"},
          .run = run};
}

}  // namespace highwater::cli
