#include "analyzer/cli/log_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/cli/help.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/formats/stamps.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::cli {
namespace {

constexpr std::string_view kDefaultFlood = "[30j#i10,40m#m10,7c#C15,10n#N15,30k#K10]:15";
constexpr int kMostThreads = 1024;

std::optional<model::Days> parse_date(std::string_view text) {
  formats::Cursor cursor(text);
  const std::optional<int> year = cursor.number(4, 4);
  const std::optional<int> month = cursor.skip('-') ? cursor.number(2, 2) : std::nullopt;
  const std::optional<int> day = cursor.skip('-') ? cursor.number(2, 2) : std::nullopt;
  if (!year || !month || !day || !cursor.at_end()) return std::nullopt;
  return model::days_of({*year, *month, *day});
}

const formats::Format* input_format_of(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("input-format");
  if (!name) return nullptr;
  if (const formats::Format* const format = formats::find_format(*name)) return format;
  std::vector<std::string_view> names = news_format_names();
  if (std::ranges::count(names, *name) != 0) return nullptr;
  for (const formats::Format* format : formats::all_formats()) names.push_back(format->name);
  refuse("input-format", fmt::format("there is no format \"{}\"", *name),
         fmt::format("choose one of {}", fmt::join(names, ", ")));
}

pipeline::Selection selection_of(const Arguments& arguments, const model::Zone& zone) {
  pipeline::Selection selection;
  if (const auto since = arguments.text("since"))
    selection.since = parse_time("since", *since, zone);
  if (const auto until = arguments.text("until"))
    selection.until = parse_time("until", *until, zone);
  if (selection.since > selection.until) refuse("until", "it is before --since", "swap the two");
  if (selection.since == selection.until) {
    refuse("until", "it is the same as --since, so nothing lies between",
           "--until is not included: for one day, name the next");
  }
  if (const auto found = arguments.values.find("channel"); found != arguments.values.end()) {
    std::string wildmat = matcher::to_lower(fmt::format("{}", fmt::join(found->second, ",")));
    std::erase(wildmat, ' ');  // No channel's name has one.
    selection.channels.emplace(wildmat);
  }
  return selection;
}

// A report may replace an earlier one that lies among the logs, but not a log.
void keep_output_off_logs(const Arguments& arguments, pipeline::Options& options) {
  const std::optional<std::string> path = arguments.text("output");
  std::error_code ignored;
  if (path && std::filesystem::is_regular_file(*path, ignored)) options.output_path = *path;
}

void warn_of_empty_selection(const pipeline::Result& result) {
  if (result.input.unselected == 0 || result.news || std::ranges::max(result.events) != 0) return;
  const std::string example =
      result.channels.empty() ? "" : ", such as '" + result.channels.front().name + "'";
  print_warnings(
      {{{.cause = "--since, --until and --channel leave out every event",
         .help = "check the times, and give a channel with its #, in quotes" + example}}});
}

void require_a_log(const pipeline::Result& result) {
  const pipeline::InputSummary& input = result.input;
  const bool has_event = input.lines > input.unparsed + input.other_lines;
  if (has_event || (input.lines > input.unparsed && input.damaged.empty())) return;
  const bool is_only_empty = input.damaged.empty() && !input.skipped.empty() &&
                             std::ranges::all_of(input.skipped, [](const input::SkippedFile& file) {
                               return file.reason == pipeline::kEmptyFile;
                             });
  if (is_only_empty) return print_warnings({{{.cause = "the logs are empty"}}});

  std::vector<model::Diagnostic> reasons;
  reasons.reserve(input.skipped.size());
  for (const input::SkippedFile& file : input.skipped) {
    reasons.push_back({.file = file.name, .cause = "skipped: " + file.reason});
  }
  print_warnings(reasons);
  throw model::Error({.cause = "no log could be read, so nothing can be said about floods or rules",
                      .help = "name a log file or a folder of them; " + manual_folder() +
                              "/formats.md lists the formats"});
}

}  // namespace

FlagGroup log_flags() {
  return {
      "Reading logs",
      {{"input-format", "NAME", "The format of every file, if detection gets it wrong"},
       {"encoding", "NAME",
        "The encoding of lines that are not UTF-8; the default is Windows-1252"},
       {"tz", "ZONE",
        "The zone of times that name none, such as Europe/Berlin; the default is UTC"},
       {"date", "YYYY-MM-DD", "The first day of a log that has none in its lines or its path"},
       {"year", "YYYY", "The first year of a log that has none in its lines or its path"},
       {"since", "TIME", "Only events from this time on, such as 2024-03-09 or 2024-03-09T23:30"},
       {"until", "TIME", "Only events before this time"},
       {"channel", "WILDMAT", "Only these channels, such as '#help*,!#help-ops'", {}, true},
       {"threads", "N", "The default is one for each core"},
       {"block-size", "BYTES", "How much text a thread takes at a time. It changes no answer"}}};
}

FlagGroup flood_flags() {
  return {
      "Flood limits (with none of the first three: --flood "
      "'[30j#i10,40m#m10,7c#C15,10n#N15,30k#K10]:15')",
      {{"flood", "PARAM", "The +f to replay, such as '[20j#R10,40m#M10]:15'"},
       {"throttle", "JOINS:SECONDS", "The +j to replay; for unreal6, the join-flood setting"},
       {"profile", "NAME",
        "The +F to replay: very-strict, strict, normal, relaxed, very-relaxed or off. It implies "
        "unreal6"},
       {"unlock-after", "MINUTES", "An operator lifts a mode that has no timer after this long"}}};
}

bool names_limits(const Arguments& arguments) {
  return arguments.has("flood") || arguments.has("throttle") || arguments.has("profile");
}

report::Settings settings_of(const Arguments& arguments) {
  report::Settings settings{.zone = arguments.text("tz")};
  replay::Policy& policy = settings.policy;
  policy.ircd = ircd_of(arguments);
  policy.unlock_minutes = static_cast<int>(arguments.number("unlock-after", 1, 525600).value_or(0));

  std::optional<std::string> flood = arguments.text("flood");
  if (!names_limits(arguments)) flood = kDefaultFlood;
  if (flood) {
    std::string skipped;
    policy.flood = replay::parse_flood(*flood, policy.ircd, &skipped);
    settings.flood = policy.flood.canonical();
    for (const auto& limit : policy.flood.limits)
      policy.seconds = limit ? limit->seconds : policy.seconds;
    if (!skipped.empty()) {
      print_warnings(
          {{{.file = "--flood",
             .cause =
                 fmt::format("the server ignores \"{}\", and sets {}", skipped, *settings.flood),
             .help = "an item is a limit and one of c j k m n t; r needs --ircd unreal6"}}});
    }
  }
  if (const auto profile = arguments.text("profile")) {
    policy.flood = policy.flood.over(replay::parse_profile(*profile));
    settings.profile = matcher::to_lower(*profile);
  }
  if (const auto throttle = arguments.text("throttle")) {
    policy.throttle = replay::parse_throttle(*throttle, policy.ircd);
    settings.throttle = policy.throttle->canonical();
  }
  return settings;
}

model::Millis parse_time(std::string_view flag, std::string_view text, const model::Zone& zone) {
  using Form = model::Stamp::Form;
  formats::Cursor cursor(text);
  std::optional<model::Stamp> stamp = formats::read_stamp(cursor);
  if (!stamp || !cursor.at_end() || stamp->form < Form::kLocal) {
    const std::optional<model::Days> day = parse_date(text);
    if (!day) {
      refuse(flag, fmt::format("\"{}\" is not a time", text),
             "write 2024-03-09, 2024-03-09T23:30 or 2024-03-09T23:30:05Z");
    }
    stamp = {.value = *day * model::kDay, .form = Form::kLocal};
  }
  model::Zone::Cache cache;
  return stamp->form == Form::kUtc ? stamp->value : zone.instants_of(stamp->value, cache).first;
}

pipeline::Options options_of(const Arguments& arguments, const report::Settings& settings) {
  if (arguments.operands.empty()) {
    throw model::Error(
        {.cause = "no log is named", .help = "add a file, a folder, or - for standard input"});
  }
  pipeline::Options options{.paths = arguments.operands,
                            .format = input_format_of(arguments),
                            .encoding = encoding_of(arguments),
                            .policy = settings.policy};
  if (settings.zone) options.zone.emplace(*settings.zone);
  if (const auto date = arguments.text("date")) {
    options.date = parse_date(*date);
    if (!options.date)
      refuse("date", fmt::format("\"{}\" is not a date", *date), "write it as 2024-03-09");
  }
  if (const auto year = arguments.number("year", 1900, 9999))
    options.year = static_cast<int>(*year);
  options.selection = selection_of(arguments, options.zone.value_or(model::Zone()));
  options.block_size =
      std::min<std::uint64_t>(arguments.size("block-size").value_or(options.block_size), 1U << 26);
  options.news = news_options_of(arguments);
  keep_output_off_logs(arguments, options);
  return options;
}

int on_threads(const Arguments& arguments, const std::function<int()>& work) {
  int status = kDone;
  pipeline::with_threads(static_cast<int>(arguments.number("threads", 1, kMostThreads).value_or(0)),
                         [&] { status = work(); });
  return status;
}

void with_progress(pipeline::Options options,
                   const std::function<void(const pipeline::Options&)>& work) {
  Progress progress;
  if (progress.is_shown()) {
    options.on_progress = [&](std::uint64_t done, std::uint64_t all) {
      progress.update(done, all);
    };
  }
  work(options);
}

pipeline::Result read_logs(pipeline::Options options, const rules::RuleSet& rules,
                           const pipeline::EventSink& sink, bool shows_progress) {
  pipeline::Result result;
  const auto scan = [&](const pipeline::Options& with) {
    result = pipeline::scan(with, rules, sink);
  };
  if (shows_progress) {
    with_progress(std::move(options), scan);
  } else {
    scan(options);
  }
  review(result);
  return result;
}

void review(const pipeline::Result& result) {
  std::vector<model::Diagnostic> warnings = result.warnings;
  for (const pipeline::Damage& damage : result.input.damaged) {
    if (std::ranges::count(result.warnings, damage.file, &model::Diagnostic::file) != 0 &&
        damage.lines_read == 0)
      continue;
    warnings.push_back({.file = damage.file, .cause = damage.reason});
    if (damage.lines_read == 0) continue;
    warnings.back().cause +=
        fmt::format("; its first {} were read", report::counted(damage.lines_read, "line"));
    warnings.back().help = "look for a complete copy";
  }
  print_warnings(warnings);
  warn_of_empty_selection(result);
  require_a_log(result);
}

ExitStatus status_of(const pipeline::Result& result) {
  return result.input.damaged.empty() ? kDone : kIncomplete;
}

}  // namespace highwater::cli
