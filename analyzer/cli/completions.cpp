#include "analyzer/cli/completions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analyzer/cli/batch_flag.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/model/diagnostic.hpp"

namespace highwater::cli {
namespace {

Offer offer_for(std::string_view usage) {
  const auto has = [&](std::string_view part) { return usage.find(part) != usage.npos; };
  if (has("FILE") || has("PATH") || has("PART")) return {Offer::Kind::kFiles};
  if (has("DIR")) return {Offer::Kind::kFolders};
  if (!has("|")) return {};
  std::string words(usage);
  std::ranges::replace(words, '|', ' ');
  return {Offer::Kind::kWords, words};
}

std::string script_for(std::string_view shell) {
  if (shell == "bash") return bash_completions();
  if (shell == "zsh") return zsh_completions();
  if (shell == "fish") return fish_completions();
  throw model::Error({.cause = fmt::format("there are no completions for \"{}\"", shell),
                      .help = "choose one of bash, zsh, fish"});
}

int run(const Arguments& arguments) {
  if (arguments.operands.size() != 1) {
    throw model::Error(
        {.cause = "one shell must be named", .help = "choose one of bash, zsh, fish"});
  }
  print_answer(arguments, script_for(arguments.operands[0]));
  return kDone;
}

}  // namespace

Offer offer_for_value(const Flag& flag) {
  if (flag.choices.empty()) return offer_for(flag.value);
  return {Offer::Kind::kWords, fmt::format("{}", fmt::join(flag.choices, " "))};
}

Offer offer_for_operands(const Command& command) { return offer_for(command.operands); }

std::vector<Flag> flags_of(const Command& command) {
  std::vector<Flag> flags;
  for (const FlagGroup& group : command.groups) {
    flags.insert(flags.end(), group.flags.begin(), group.flags.end());
  }
  flags.push_back({.name = "help", .help = "Show the flags, and examples", .letter = 'h'});
  return flags;
}

std::string command_names() {
  std::vector<std::string_view> names;
  for (const Command& command : all_commands()) names.push_back(command.name);
  return fmt::format("{}", fmt::join(names, " "));
}

std::string with_backslashes(std::string_view text, std::string_view specials) {
  std::string out;
  for (const char letter : text) {
    if (specials.find(letter) != specials.npos) out += '\\';
    out += letter;
  }
  return out;
}

Command completions_command() {
  return {.name = "completions",
          .operands = "bash|zsh|fish",
          .summary = "Print the script with which a shell completes commands and flags",
          .groups = {{"Output", {output_flag()}}},
          .examples = {"source <(highwater completions bash)",
                       "highwater completions fish -o ~/.config/fish/completions/highwater.fish"},
          .run = run};
}

}  // namespace highwater::cli
