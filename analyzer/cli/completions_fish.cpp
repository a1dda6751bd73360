#include <fmt/core.h>

#include "analyzer/cli/completions.hpp"

namespace highwater::cli {
namespace {

constexpr std::string_view kStart =
    R"fish(# fish completions for highwater, made by `highwater completions fish`.
function __highwater_runs
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end

complete -c highwater -f
complete -c highwater -n __highwater_runs -l help -d 'List the commands'
complete -c highwater -n __highwater_runs -l version -d 'Show the version'
complete -c highwater -n __highwater_runs -a help -d 'Show the flags of a command'
)fish";

std::string in_quotes(std::string_view text) {
  return fmt::format("'{}'", with_backslashes(text, "\\'"));
}

std::string options_of(const Offer& offer) {
  switch (offer.kind) {
    case Offer::Kind::kFiles:
      return "-F";
    case Offer::Kind::kFolders:
      return "-f -a '(__fish_complete_directories)'";
    case Offer::Kind::kWords:
      return "-f -a " + in_quotes(offer.words);
    default:
      return "-f";
  }
}

std::string lines_of(const Command& command) {
  const std::string start =
      fmt::format("complete -c highwater -n '__highwater_runs {}'", command.name);
  std::string out =
      fmt::format("\ncomplete -c highwater -n __highwater_runs -a {} -d {}\n{} {}\n", command.name,
                  in_quotes(command.summary), start, options_of(offer_for_operands(command)));
  for (const Flag& flag : flags_of(command)) {
    out += fmt::format("{} -l {}", start, flag.name);
    if (flag.letter != '\0') out += fmt::format(" -s {}", flag.letter);
    if (!flag.value.empty()) out += " -r " + options_of(offer_for_value(flag));
    out += fmt::format(" -d {}\n", in_quotes(flag.help));
  }
  return out;
}

}  // namespace

std::string fish_completions() {
  std::string out = fmt::format("{}complete -c highwater -n '__highwater_runs help' -a {}\n",
                                kStart, in_quotes(command_names()));
  for (const Command& command : all_commands()) out += lines_of(command);
  return out;
}

}  // namespace highwater::cli
