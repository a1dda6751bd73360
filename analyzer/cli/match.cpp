#include <fmt/format.h>

#include "analyzer/cli/batch_flag.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/rules/ask/batch.hpp"
#include "analyzer/rules/ask/dialect.hpp"
#include "matcher/outcome.hpp"

namespace highwater::cli {
namespace {

rules::CompiledPattern compile(const rules::Dialect& dialect, const std::string& pattern) {
  try {
    return dialect.compile(pattern);
  } catch (const matcher::PatternError& error) {
    const model::Diagnostic why{.column = error.offset() + 1,
                                .cause = error.what(),
                                .excerpt = pattern,
                                .help = error.help()};
    if (!error.is_unsafe()) throw model::Error(why);
    print_warnings({&why, 1});
    return [](std::string_view) { return rules::Answer::kUndecided; };
  }
}

int run(const Arguments& arguments) {
  if (arguments.has("batch")) return run_batch(arguments, rules::answer_match_batch);
  const rules::Dialect* const dialect =
      rules::dialect_named(arguments.text("dialect").value_or(""));
  if (dialect == nullptr) {
    refuse("dialect", "the pattern's language is not named",
           fmt::format("choose one of {}", fmt::join(rules::dialect_names(), ", ")));
  }
  if (arguments.operands.size() < 2) {
    throw model::Error({.cause = "highwater match needs a pattern and at least one text",
                        .help = "write highwater match --dialect NAME PATTERN TEXT..."});
  }
  const rules::CompiledPattern pattern = compile(*dialect, arguments.operands[0]);
  std::string lines;
  ExitStatus status = kAnswerIsNo;
  for (const std::string& text : std::span(arguments.operands).subspan(1)) {
    const rules::Answer answer = pattern(text);
    if (answer == rules::Answer::kMatch) status = kDone;
    lines.append(name_of(answer)).append("\n");
  }
  print_answer(arguments, lines);
  return status;
}

}  // namespace

Command match_command() {
  return {.name = "match",
          .operands = "PATTERN TEXT...",
          .summary = "Try one pattern on some texts",
          .groups = {{"Question",
                      {{"dialect", "NAME", "The pattern's language", rules::dialect_names()},
                       batch_flag()}},
                     {"Output", {output_flag()}}},
          .examples = {"highwater match --dialect tre 'free (coins|nitro)' 'FREE coins here'",
                       "highwater match --dialect wildmat 'comp.*,!comp.os.*' comp.lang.c"},
          .run = run};
}

}  // namespace highwater::cli
