#include <fmt/core.h>

#include "analyzer/cli/completions.hpp"

namespace highwater::cli {
namespace {

constexpr std::string_view kScript = R"zsh(#compdef highwater
# zsh completions for highwater, made by `highwater completions zsh`.
_highwater() {{
  local -a subcommands=(
{}  )
  if ((CURRENT == 2)); then
    subcommands+=('help:Show the flags of a command')
    [[ $PREFIX != -* ]] || subcommands=('--help:List the commands' '--version:Show the version')
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
    help) _describe command subcommands ;;
{}  esac
}}

# The file is either loaded from $fpath, to complete a word, or sourced.
if [[ $funcstack[1] == _highwater ]]; then _highwater "$@"; else compdef _highwater highwater; fi
)zsh";

std::string in_quotes(std::string_view text) {
  std::string out = "'";
  for (const char letter : text) out += letter == '\'' ? "'\\''" : std::string(1, letter);
  return out + "'";
}

// The `:message:action` of `_arguments`.
std::string argument_of(std::string_view usage, const Offer& offer) {
  const std::string start = fmt::format(":{}:", with_backslashes(usage, "\\:"));
  switch (offer.kind) {
    case Offer::Kind::kFiles:
      return start + "_files";
    case Offer::Kind::kFolders:
      return start + "_files -/";
    case Offer::Kind::kWords:
      return fmt::format("{}({})", start, offer.words);
    default:
      return start + " ";
  }
}

std::string case_of(const Command& command) {
  std::string out = fmt::format("    {})\n      _arguments -S", command.name);
  const auto add = [&](const std::string& spec) { out += " \\\n        " + in_quotes(spec); };
  for (const Flag& flag : flags_of(command)) {
    const bool has_value = !flag.value.empty();
    const std::string_view repeat = flag.is_repeatable ? "*" : "";
    const std::string rest =
        fmt::format("[{}]{}", with_backslashes(flag.help, "\\[]:"),
                    has_value ? argument_of(flag.value, offer_for_value(flag)) : "");
    add(fmt::format("{}--{}{}{}", repeat, flag.name, has_value ? "=" : "", rest));
    if (flag.letter != '\0')
      add(fmt::format("{}-{}{}{}", repeat, flag.letter, has_value ? "+" : "", rest));
  }
  Offer offer = offer_for_operands(command);
  // An empty list, since a bare message would keep zsh from completing flags.
  if (offer.kind == Offer::Kind::kNothing) offer.kind = Offer::Kind::kWords;
  if (!command.operands.empty()) add("*" + argument_of(command.operands, offer));
  return out + "\n      ;;\n";
}

}  // namespace

std::string zsh_completions() {
  std::string names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names +=
        fmt::format("    {}\n", in_quotes(fmt::format("{}:{}", command.name, command.summary)));
    cases += case_of(command);
  }
  return fmt::format(kScript, names, cases);
}

}  // namespace highwater::cli
