#include <cstdlib>

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/scan_output.hpp"
#include "analyzer/cli/shard.hpp"

namespace highwater::cli {
namespace {

int run(const Arguments& arguments) {
  if (arguments.has("shard")) return run_shard(arguments);
  const report::Settings settings = settings_of(arguments);
  const pipeline::Options options = options_of(arguments, settings);
  const std::string format = format_of(arguments, scan_formats());
  Output output(arguments.text("output"), input_paths(arguments));
  return on_threads(arguments, [&]() -> int {
    const auto rules = load_rules(arguments);
    const pipeline::Result result = read_logs(options, *rules);
    write_scan_report(arguments, format, {settings, *rules, result}, output);
    // Freeing a large run's rules and senders one by one would only keep the user waiting.
    std::_Exit(status_of(result));
  });
}

}  // namespace

Command scan_command() {
  return {.name = "scan",
          .operands = "PATH...",
          .summary = "Say which rules hit, and which flood limits would have fired",
          .groups = {rule_flags(), flood_flags(), news_flags(), log_flags(),
                     report_flags(scan_formats()), privacy_flags(), shard_flags()},
          .examples =
              {"highwater scan ~/irclogs",
               "highwater scan logs --bans bans.txt --filters filters.txt --flood '[12j#R10]:15'",
               "highwater scan logs --rules unrealircd.conf --profile normal -o report.json",
               "highwater scan logs --bans bans.txt --shard 1/4 -o 1.part"},
          .run = run};
}

}  // namespace highwater::cli
