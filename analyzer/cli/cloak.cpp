#include <fmt/core.h>

#include "analyzer/cli/batch_flag.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/rules/ask/batch.hpp"
#include "analyzer/rules/ask/check.hpp"

namespace highwater::cli {
namespace {

int run(const Arguments& arguments) {
  if (arguments.has("batch")) {
    const auto answer = [&](const std::string& path) {
      return rules::answer_cloak_batch(path, arguments.text("prefix").value_or("Clk"));
    };
    return run_batch(arguments, answer, {"prefix"});
  }
  const std::optional<matcher::Cloaker> cloaker = load_cloaker(arguments, "keys");
  if (!cloaker || arguments.operands.empty()) {
    throw model::Error({.cause = "highwater cloak needs the network's keys and at least one host",
                        .help = "write highwater cloak --keys FILE HOST..."});
  }
  std::string lines;
  for (const std::string& host : arguments.operands) {
    if (!rules::is_host(host)) {
      throw model::Error({.cause = fmt::format("\"{}\" is not a host", host),
                          .help = "write a name or an IP address, with no nick, user or wildcard"});
    }
    lines += cloaker->cloak(host) + '\n';
  }
  print_answer(arguments, lines);
  return kDone;
}

}  // namespace

Command cloak_command() {
  return {.name = "cloak",
          .operands = "HOST...",
          .summary = "Show hosts as a network cloaks them",
          .groups = {{"Network",
                      {{"keys", "FILE", "The three cloak keys, one a line"},
                       {"prefix", "TEXT", "What cloaked names start with; the default is Clk"},
                       ircd_flag(),
                       batch_flag()}},
                     {"Output", {output_flag()}}},
          .examples = {"highwater cloak --ircd unreal6 --keys keys.txt dsl.example.net 192.0.2.7"},
          .run = run};
}

}  // namespace highwater::cli
