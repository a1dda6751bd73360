#include "analyzer/pipeline/capacity.hpp"

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/log_report.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/report/capacity_report.hpp"

namespace highwater::cli {
namespace {

const std::vector<std::string_view> kFormats{"text", "json", "csv", "html"};
// A sample is held in memory.
constexpr std::int64_t kLargestSample = 1'000'000;

int run(const Arguments& arguments) {
  const report::Settings settings = settings_of(arguments);
  pipeline::Options options = options_of(arguments, settings);
  const rules::cost::Timing timing{.lines = arguments.number("sample", 1, kLargestSample)};
  const std::string format = format_of(arguments, kFormats);
  Output output(arguments.text("output"), input_paths(arguments));
  return on_threads(arguments, [&] {
    const auto rules = load_rules(arguments);
    options.inventory = pipeline::list_for_rereading(options);
    const auto first_scan = [&](const pipeline::Options& first, const pipeline::EventSink& sink) {
      pipeline::Result result = read_logs(first, *rules, sink);
      print_status("Timing each rule, and then whole scans.");
      return result;
    };
    const pipeline::Capacity capacity =
        pipeline::measure_capacity(options, *rules, timing, first_scan);
    const report::CapacityReport report{{settings, *rules, capacity.result}, capacity};
    write_log_report(arguments, format, report, capacity.result, "rules", output);
    return status_of(capacity.result);
  });
}

}  // namespace

Command capacity_command() {
  return {
      .name = "capacity",
      .operands = "PATH...",
      .summary = "Say whether a server can carry these rules, and what each of them costs",
      .groups = {rule_flags(),
                 {"Timing",
                  {{"sample", "LINES",
                    "Time each rule on up to this many lines of each kind; the default is "
                    "up to 10,000"}}},
                 flood_flags(),
                 news_flags(),
                 log_flags(),
                 report_flags(kFormats),
                 privacy_flags()},
      .examples = {"highwater capacity ~/irclogs --bans bans.txt --filters filters.txt",
                   "highwater capacity logs --rules unrealircd.conf --ircd unreal6 -o cost.html",
                   "highwater capacity logs --filters new.txt --sample 1000000 --table rules"},
      .run = run};
}

}  // namespace highwater::cli
