#include "analyzer/cli/help.hpp"

#include <fmt/format.h>

#include <filesystem>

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

std::string description_of(const Flag& flag) {
  if (flag.choices.empty()) return std::string(flag.help);
  return fmt::format("{}: {}", flag.help, fmt::join(flag.choices, ", "));
}

std::string manual_folder() {
  std::error_code ignored;
  const std::filesystem::path top =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
  for (const char* const folder : {"share/doc/highwater/docs", "docs"}) {
    if (std::filesystem::exists(top / folder / "formats.md", ignored)) return top / folder;
  }
  return "share/doc/highwater/docs";
}

std::string help_for(const Command& command) {
  std::string out = fmt::format("{}.\n\nUsage: highwater {} [FLAG...] {}\n", command.summary,
                                command.name, command.operands);
  for (const FlagGroup& group : command.groups) {
    out += fmt::format("\n{}:\n", group.title);
    for (const Flag& flag : group.flags) {
      const std::string letter = flag.letter != '\0' ? fmt::format("-{}, ", flag.letter) : "";
      add_entry(out, fmt::format("{}--{} {}", letter, flag.name, flag.value), description_of(flag));
    }
  }
  return out + fmt::format("\nExamples:\n  {}\n", fmt::join(command.examples, "\n  "));
}

std::string general_help() {
  std::string out =
      fmt::format("{}\n\nUsage: highwater COMMAND [FLAG...] [OPERAND...]\n\nCommands:\n", kPurpose);
  for (const Command& command : all_commands()) {
    out += fmt::format("  {:<12} {}\n", command.name, command.summary);
  }
  return out + fmt::format(
                   "\nExamples:\n  highwater demo\n  {}\n  highwater scan --help\n"
                   "  highwater --version\n\nExit status: {}\nThe manual is in {}.\n",
                   all_commands().front().examples.front(), kExitStatuses, manual_folder());
}

}  // namespace highwater::cli
