#include "analyzer/rules/lint/lint.hpp"

#include <ctime>

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/news/summary.hpp"
#include "analyzer/report/lint_report.hpp"
#include "analyzer/rules/lint/traffic.hpp"

namespace highwater::cli {
namespace {

namespace lint = rules::lint;

const std::vector<std::string_view> kFormats{"text", "json", "csv"};

model::Seconds now_of(const Arguments& arguments) {
  const std::optional<std::string> typed = arguments.text("now");
  return typed ? parse_time("now", *typed, model::Zone()) / model::kSecond : std::time(nullptr);
}

lint::Evidence evidence_in(const pipeline::Result& result) {
  const bool has_articles = result.news && result.news->read.articles != 0;
  lint::Evidence evidence{has_articles, has_articles};
  for (std::size_t kind = 0; kind < result.events.size(); ++kind) {
    if (result.events[kind] == 0) continue;
    evidence.has_senders = true;
    if (model::is_speech(static_cast<model::Kind>(kind))) evidence.has_messages = true;
  }
  return evidence;
}

int run(const Arguments& arguments) {
  if (!names_rules(arguments)) {
    throw model::Error(
        {.cause = "there are no rules to check",
         .help = "name a file with --bans, --filters or --rules; an operand is a log"});
  }
  const std::string format = format_of(arguments, kFormats);
  Output output(arguments.text("output"), input_paths(arguments));
  const rules::RuleFile files = read_rules(arguments);
  report::LintReport report{files.rules.size() + files.refused.size(),
                            lint::find_faults(files, ircd_of(arguments), now_of(arguments))};
  const auto write = [&] {
    lint::sort_findings(report.findings);
    write_report(arguments, format,
                 {.text = [&](report::TextPage& page) { print(report, page); },
                  .data = [&](report::Emitter& out) { emit(report, out); },
                  .usual_table = "findings"},
                 output);
    return report.findings.empty() ? kDone : kAnswerIsNo;
  };
  if (arguments.operands.empty()) return write();

  const pipeline::Options options = options_of(arguments, settings_of(arguments));
  return on_threads(arguments, [&] {
    const rules::RuleSet rules(lint::accepted_rules(files, report.findings), ircd_of(arguments),
                               load_cloaker(arguments, "cloak-keys"), pipeline::run_both);
    const pipeline::Result result = read_logs(options, rules);
    report.undecided_rules =
        lint::find_idle_rules(rules, result.rules, evidence_in(result), report.findings);
    lint::find_hit_regulars(rules, result.rules, result.regulars, report.findings);
    return std::max(write(), status_of(result));
  });
}

}  // namespace

Command lint_command() {
  FlagGroup rules = rule_flags();
  rules.flags.push_back({"now", "TIME", "Judge expiry at this time, in UTC, and not by the clock"});
  return {.name = "lint",
          .operands = "[PATH...]",
          .summary = "Find rules that are refused, dead, shadowed, slow or too wide",
          .groups = {rules, log_flags(), report_flags(kFormats)},
          .examples = {"highwater lint --bans bans.txt --excepts excepts.txt",
                       "highwater lint logs --rules unrealircd.conf --format json"},
          .run = run};
}

}  // namespace highwater::cli
