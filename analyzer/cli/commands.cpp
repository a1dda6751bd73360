#include "analyzer/cli/command.hpp"

namespace highwater::cli {

Command scan_command();
Command events_command();
Command tune_command();
Command capacity_command();
Command merge_command();
Command match_command();
Command check_command();
Command cloak_command();
Command lint_command();
Command generate_command();
Command demo_command();
Command completions_command();
Command man_page_command();

std::span<const Command> all_commands() {
  static const std::vector<Command> kCommands{
      scan_command(),     events_command(),   tune_command(),  capacity_command(),
      merge_command(),    match_command(),    check_command(), cloak_command(),
      lint_command(),     generate_command(), demo_command(),  completions_command(),
      man_page_command(),
  };
  return kCommands;
}

}  // namespace highwater::cli
