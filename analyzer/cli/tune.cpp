#include "analyzer/pipeline/tune.hpp"

#include <algorithm>

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/log_report.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/formats/cursor.hpp"
#include "analyzer/report/tune_report.hpp"

namespace highwater::cli {
namespace {

const std::vector<std::string_view> kFormats{"text", "json", "csv", "html"};
constexpr std::size_t kMostWindows = 64;
// A channel has counters for every window here, and takes many times the memory that it does in
// `scan`.
constexpr std::size_t kMostChannels = 100'000;

std::vector<int> windows_of(const Arguments& arguments) {
  const std::string list = arguments.text("seconds").value_or("5,10,15,30,60");
  formats::Cursor cursor(list);
  std::vector<int> windows;
  do {
    windows.push_back(cursor.number(1, 3).value_or(0));
  } while (cursor.skip(','));
  if (!cursor.at_end() || std::ranges::count(windows, 0) != 0 || windows.size() > kMostWindows) {
    refuse("seconds", "\"" + list + "\" is not a list of windows",
           "write up to 64 numbers from 1 to 999, such as 5,10,15");
  }
  std::ranges::sort(windows);
  windows.erase(std::unique(windows.begin(), windows.end()), windows.end());
  return windows;
}

std::vector<model::Period> marked_of(const Arguments& arguments, const model::Zone& zone) {
  std::vector<model::Period> periods;
  for (const auto& [flag, value] : arguments.in_order) {
    if (flag != "incident") continue;
    const std::size_t dots = value.find("..");
    if (dots == std::string::npos) {
      refuse(flag, "\"" + value + "\" has no end",
             "write START..END, such as 2024-03-09T23:59..2024-03-10T00:01");
    }
    const model::Millis end = parse_time(flag, value.substr(dots + 2), zone);
    // All of the last second is meant.
    periods.push_back({parse_time(flag, value.substr(0, dots), zone),
                       end % model::kSecond == 0 ? end + 999 : end});
    if (periods.back().first > end) refuse(flag, "it ends before it starts", "swap the two times");
  }
  return periods;
}

// A wrong day or zone would otherwise leave the flood in the regulars' marks, unnoticed.
void warn_of_idle_marks(std::span<const model::Period> marked, const pipeline::Tuning& tuning) {
  for (const model::Period& period : marked) {
    const auto is_this = [&](const findings::FloodOutcome& flood) {
      return flood.kind == "marked" && flood.period.first == period.first &&
             flood.period.last == period.last;
    };
    const auto has_it = [&](const findings::Advice& advice) {
      return std::ranges::any_of(advice.floods, is_this);
    };
    if (std::ranges::any_of(tuning.advice, has_it)) continue;
    print_warnings(
        {{{.file = "--incident",
           .cause = "no channel was busier than usual from " + model::plain_time(period.first) +
                    " to " + model::plain_time(period.last) + " UTC",
           .help = "check the day, and give the zone with --tz"}}});
  }
}

int run(const Arguments& arguments) {
  report::Settings settings = settings_of(arguments);
  const bool compares = names_limits(arguments);
  const replay::Policy given = settings.policy;
  settings.policy = {.ircd = given.ircd, .unlock_minutes = given.unlock_minutes};
  if (!compares) settings.flood.reset();
  pipeline::Options options = options_of(arguments, settings);
  options.quota.channels = kMostChannels;
  const pipeline::TuneOptions tune_options{
      windows_of(arguments), marked_of(arguments, options.zone.value_or(model::Zone())),
      compares ? std::optional(given) : std::nullopt};
  const std::string format = format_of(arguments, kFormats);
  Output output(arguments.text("output"), input_paths(arguments));
  return on_threads(arguments, [&] {
    const auto rules = load_rules(arguments);
    options.inventory = pipeline::list_for_rereading(options);
    pipeline::Result found = read_logs(options, rules::RuleSet({}, settings.policy.ircd));
    const pipeline::Tuning tuning = pipeline::tune(options, tune_options, *rules, std::move(found));
    warn_of_idle_marks(tune_options.marked, tuning);
    const report::TuneReport report{{settings, *rules, tuning.result}, tuning.advice};
    write_log_report(arguments, format, report, tuning.result, "channels", output);
    return status_of(tuning.result);
  });
}

}  // namespace

Command tune_command() {
  return {.name = "tune",
          .operands = "PATH...",
          .summary = "Advise the +f and +j that stop a channel's floods and spare its regulars",
          .groups = {{"Tuning",
                      {{"seconds", "LIST", "The windows to measure; the default is 5,10,15,30,60"},
                       {"incident",
                        "START..END",
                        "Take this time for a flood, beside those that are found",
                        {},
                        true}}},
                     {"Limits to compare with the advice", flood_flags().flags},
                     rule_flags(),
                     news_flags(),
                     log_flags(),
                     report_flags(kFormats),
                     privacy_flags()},
          .examples =
              {"highwater tune ~/irclogs --channel '#help'",
               "highwater tune logs --ircd unreal6 --incident 2024-03-09T23:59..2024-03-10T00:01"},
          .run = run};
}

}  // namespace highwater::cli
