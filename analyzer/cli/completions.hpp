#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/cli/command.hpp"

// Completion scripts, made from the table of commands. Each shell has a file of its own.
namespace highwater::cli {

/// What a shell offers for a value or an operand.
struct Offer {
  enum class Kind { kNothing, kFiles, kFolders, kWords };

  Kind kind = Kind::kNothing;
  std::string words;  ///< With spaces between them.
};

/// Both go by the name in the usage, such as `FILE`, `DIR` or `PATH...`.
Offer offer_for_value(const Flag& flag);
Offer offer_for_operands(const Command& command);

/// The flags of all its groups, and `--help`.
std::vector<Flag> flags_of(const Command& command);

/// With spaces between them.
std::string command_names();

/// `text`, with a backslash before each of `specials`.
std::string with_backslashes(std::string_view text, std::string_view specials);

std::string bash_completions();
std::string zsh_completions();
std::string fish_completions();

}  // namespace highwater::cli
