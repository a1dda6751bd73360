#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/report/event_rows.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::cli {
namespace {

const std::vector<std::string_view> kFormats{"json", "text", "csv"};

bool is_wanted(const pipeline::EventRow& row, std::string_view only) {
  if (row.step.event.kind == model::Kind::kUnparsed) return only == "unparsed";
  if (only == "matched") return !row.rules.empty();
  if (only == "blocked") return !row.blocked_by.empty();
  return only.empty();
}

// Names and incidents are known only at the end of the logs, so this takes a scan of its own.
std::unique_ptr<report::Anonymizer> learn_names(const Arguments& arguments,
                                                pipeline::Options& options,
                                                const rules::RuleSet& rules) {
  if (!arguments.has("anonymize")) return nullptr;
  options.inventory = pipeline::list_for_rereading(options);
  pipeline::Options first = options;
  first.finds_incidents = true;
  return anonymizer_of(arguments, pipeline::scan(first, rules));
}

int run(const Arguments& arguments) {
  pipeline::Options options = options_of(arguments, settings_of(arguments));
  options.finds_incidents = false;
  const std::string format = format_of(arguments, kFormats);
  const std::string only = arguments.text("only").value_or("");
  Output output(arguments.text("output"), input_paths(arguments));
  return on_threads(arguments, [&] {
    const auto rules = load_rules(arguments);
    const auto anonymizer = learn_names(arguments, options, *rules);
    const auto emitter = anonymized(
        format == "csv"
            ? report::csv_emitter(output.writer(), "", options.encoding)
            : report::json_emitter(output.writer(), report::JsonLayout::kLines, options.encoding),
        anonymizer.get());
    const auto write_row = [&](const pipeline::EventRow& row) {
      if (!is_wanted(row, only)) return;
      if (format == "text")
        return output.write(report::line_of(row, *rules, options.encoding, anonymizer.get()));
      emit(row, *rules, *emitter);
    };
    const pipeline::Options with_news =
        with_news_rows(options, only, *rules, format == "text" ? nullptr : emitter.get(), output);
    const pipeline::Result result = read_logs(with_news, *rules, write_row, !output.is_terminal());
    emitter->finish();
    output.commit();
    if (result.input.unparsed != 0 && only != "unparsed") {
      const pipeline::UnparsedLine& first = result.input.unparsed_samples.front();
      print_warnings(
          {{{.file = *first.place.file,
             .line = first.place.line,
             .cause = "not understood: " + report::counted(result.input.unparsed, "line") +
                      ", from this one on",
             .excerpt = first.text,
             .help = "--only unparsed lists them"}}});
    }
    return status_of(result);
  });
}

}  // namespace

Command events_command() {
  return {
      .name = "events",
      .operands = "PATH...",
      .summary = "Print each event, with the rules that it matches and what would have blocked it",
      .groups = {rule_flags(),
                 flood_flags(),
                 news_flags(),
                 log_flags(),
                 {"Output",
                  {{"only", "WHICH", "Print only these lines", {"matched", "blocked", "unparsed"}},
                   output_flag(),
                   {"format", "NAME", "The default is the first", kFormats}}},
                 privacy_flags()},
      .examples = {"highwater events logs --flood '[12j#R10]:15' --only blocked --format text",
                   "highwater events logs --filters filters.txt --only matched | jq -r .nick"},
      .run = run};
}

}  // namespace highwater::cli
