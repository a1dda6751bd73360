#include <fmt/format.h>

#include "analyzer/cli/command.hpp"

namespace highwater::cli {
namespace {

constexpr std::size_t kHelpColumn = 28;
constexpr std::size_t kWidth = 100;

void add_entry(std::string& out, std::string term, std::string_view text) {
  while (!text.empty()) {
    const std::size_t room = kWidth - kHelpColumn;
    const std::size_t end =
        text.size() <= room ? text.size() : std::min(text.rfind(' ', room), text.size());
    out += fmt::format("  {:<{}} {}\n", term, kHelpColumn - 3, text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    term.clear();
  }
}

}  // namespace

std::string help_for(const Command& command) {
  std::string out = fmt::format("{}.\n\nUsage: highwater {} [FLAG...] {}\n", command.summary,
                                command.name, command.operands);
  for (const FlagGroup& group : command.groups) {
    out += fmt::format("\n{}:\n", group.title);
    for (const Flag& flag : group.flags) {
      const std::string letter = flag.letter != '\0' ? fmt::format("-{}, ", flag.letter) : "";
      const std::string choices =
          flag.choices.empty() ? "" : fmt::format(": {}", fmt::join(flag.choices, ", "));
      add_entry(out, fmt::format("{}--{} {}", letter, flag.name, flag.value),
                std::string(flag.help) + choices);
    }
  }
  return out + fmt::format("\nExamples:\n  {}\n", fmt::join(command.examples, "\n  "));
}

std::string general_help() {
  std::string out =
      "Applies ban lists and filters to archived logs, and replays floods as UnrealIRCd would.\n\n"
      "Usage: highwater COMMAND [FLAG...] [OPERAND...]\n\nCommands:\n";
  for (const Command& command : all_commands()) {
    out += fmt::format("  {:<10} {}\n", command.name, command.summary);
  }
  return out + fmt::format(
                   "\nExamples:\n  {}\n  highwater scan --help\n  highwater --version\n\n"
                   "Exit status: 0 done, 1 the answer is no, 2 nothing could be done, 3 part of "
                   "the input was not read.\n",
                   all_commands().front().examples.front());
}

}  // namespace highwater::cli
