// Input: a byte that picks the server and the flag, and a text for `read_confined`.
#include "analyzer/rules/lint/lint.hpp"
#include "analyzer/rules/rule_set.hpp"
#include "tests/fuzz/confined_rules.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

void use(const rules::RuleFile& file, matcher::Ircd ircd) {
  rules::lint::find_faults(file, ircd, /*now=*/1'700'000'000);
  const rules::RuleSet set(file.rules, ircd);
  for (const model::Diagnostic& warning : set.warnings()) require_clear(warning);
  set.judge({.nick = "ada"});
  set.judge(
      {.nick = "ada", .user = "~a", .host = "example.net", .ip = "192.0.2.7", .realname = ""});
  set.judge_channel("#help");
}

void run(std::string_view input) {
  const bool is_used = goes_deep(input);
  const unsigned choice = take_choice(input);
  const auto flag = static_cast<rules::RuleFlag>(choice / 2 % 5);
  try {
    const rules::RuleFile file = read_confined(input, flag, ircd_of(choice));
    for (const model::Diagnostic& warning : file.warnings) require_clear(warning);
    for (const rules::Rule& rule : file.rules) {
      require(rule.file && rule.line >= 1 && rule.line <= input.size(), "a rule has its place");
    }
    if (is_used) use(file, ircd_of(choice));
  } catch (const model::Error& error) {
    require_clear(error.diagnostic());
    require(!error.diagnostic().file.empty(), "an error names its file");
  }
}

const Target kTarget("rule_files", run);

}  // namespace
}  // namespace highwater::fuzz
