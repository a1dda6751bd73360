#include <fmt/core.h>

#include "analyzer/cli/completions.hpp"

namespace highwater::cli {
namespace {

// Readline completes file names itself, as it knows how to quote a channel's `#`.
constexpr std::string_view kStart =
    R"bash(# bash completions for highwater, made by `highwater completions bash`.
_highwater_words() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word")
}

_highwater() {
  local word=$2 flag=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} dash=-
  COMPREPLY=()
  # bash cuts --flag=value into three words.
  if [[ $flag == = ]]; then flag=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *" -- "* ]]; then flag='' dash=none; fi
  if ((COMP_CWORD == 1)); then command=''; fi
  case $command in
)bash";

constexpr std::string_view kEnd = R"bash(  esac
}

complete -F _highwater highwater
)bash";

std::string action_of(const Offer& offer) {
  switch (offer.kind) {
    case Offer::Kind::kFiles:
      return "compopt -o default";
    case Offer::Kind::kFolders:
      return "compopt -o dirnames";
    case Offer::Kind::kWords:
      return fmt::format("_highwater_words '{}'", offer.words);
    default:
      return ":";
  }
}

std::string case_of(const Command& command) {
  std::string values;
  std::string names;
  for (const Flag& flag : flags_of(command)) {
    names += fmt::format("{}--{}", names.empty() ? "" : " ", flag.name);
    if (flag.value.empty()) continue;
    const std::string letter = flag.letter != '\0' ? fmt::format(" | -{},*", flag.letter) : "";
    values += fmt::format("        --{},*{}) {} ;;\n", flag.name, letter,
                          action_of(offer_for_value(flag)));
  }
  return fmt::format(
      "    {})\n"
      "      case $flag,${{word:0:1}} in\n{}"
      "        *,\"$dash\") _highwater_words '{}' ;;\n"
      "        *) {} ;;\n"
      "      esac\n"
      "      ;;\n",
      command.name, values, names, action_of(offer_for_operands(command)));
}

}  // namespace

std::string bash_completions() {
  std::string out(kStart);
  out += fmt::format(
      "    '') _highwater_words '{0} help --help --version' ;;\n"
      "    help) _highwater_words '{0}' ;;\n",
      command_names());
  for (const Command& command : all_commands()) out += case_of(command);
  return out.append(kEnd);
}

}  // namespace highwater::cli
