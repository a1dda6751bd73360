#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/scan_output.hpp"
#include "analyzer/input/file.hpp"
#include "analyzer/parts/merger.hpp"

namespace highwater::cli {
namespace {

std::string read_part(const std::string& path) {
  constexpr std::size_t kStep = std::size_t{1} << 20;
  try {
    const auto source = path == "-" ? input::open_standard_input() : input::open_pipe(path);
    std::string bytes;
    // A large log that is named by mistake is not read to its end.
    for (std::size_t got = 1; got != 0 && parts::starts_like_part(bytes);) {
      bytes.resize(bytes.size() + kStep);
      got = source->read(std::span(bytes).last(kStep));
      bytes.resize(bytes.size() - kStep + got);
    }
    return bytes;
  } catch (const input::ReadError& error) {
    throw model::Error(
        {.file = path,
         .cause = error.what(),
         .help = "name the parts; a shard that was killed left none, and can be run again"});
  }
}

int run(const Arguments& given) {
  if (given.operands.empty()) {
    throw model::Error({.cause = "no part is named",
                        .help = "name the files that `highwater scan --shard I/N -o PART` wrote"});
  }
  const std::string format = format_of(given, scan_formats());
  Output output(given.text("output"), given.operands);
  parts::Merger merger;
  for (const std::string& path : given.operands) merger.add(read_part(path), path);

  parts::Part& whole = merger.whole();
  Arguments arguments = given;
  arguments.values.insert(whole.flags.begin(), whole.flags.end());
  const report::Settings settings = settings_of(arguments);
  const pipeline::Options options = options_of(arguments, settings);
  return on_threads(arguments, [&]() -> int {
    const rules::RuleSet rules(std::move(whole.rules), settings.policy.ircd, std::nullopt,
                               pipeline::run_both);
    const pipeline::Result result = std::move(merger).conclude(options, rules);
    review(result);
    write_scan_report(arguments, format, {settings, rules, result}, output);
    return status_of(result);
  });
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .operands = "PART...",
          .summary = "Make the report of one scan from the parts that scan --shard wrote",
          .groups = {report_flags(scan_formats()),
                     privacy_flags(),
                     {"Speed", {{"threads", "N", "The default is one for each core"}}}},
          .examples = {"highwater merge 1.part 2.part 3.part 4.part",
                       "highwater merge parts/*.part -o report.html"},
          .run = run};
}

}  // namespace highwater::cli
