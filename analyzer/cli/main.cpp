#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "analyzer/cli/command.hpp"
#include "analyzer/cli/output.hpp"
#include "analyzer/cli/terminal.hpp"

namespace highwater::cli {
namespace {

bool asks_for_help(std::string_view word) { return word == "--help" || word == "-h"; }

const Command& command_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
    names.emplace_back(command.name);
  }
  throw model::Error({.cause = fmt::format("there is no command \"{}\"", name),
                      .help = suggestion(name, names,
                                         "the command comes first, as in highwater scan PATH; "
                                         "highwater --help lists the commands")});
}

int show(std::string_view text) {
  Output output;
  output.write(text);
  output.commit();
  return kDone;
}

int dispatch(std::span<char* const> words) {
  if (words.empty()) {
    fmt::print(stderr, "{}", general_help());
    return kFailed;
  }
  const std::string_view first = words[0];
  words = words.subspan(1);
  if (first == "--version" || first == "-V") return show("highwater " HIGHWATER_VERSION "\n");
  if (first == "help" && !words.empty()) return show(help_for(command_named(words[0])));
  if (first == "help" || asks_for_help(first)) return show(general_help());

  const Command& command = command_named(first);
  const auto flags_end = std::ranges::find(words, std::string_view("--"));
  if (std::any_of(words.begin(), flags_end, asks_for_help)) return show(help_for(command));
  return command.run(parse_arguments(command, words));
}

}  // namespace
}  // namespace highwater::cli

int main(int argc, char** argv) {
  namespace cli = highwater::cli;
  // Both then come back as errors of the write, where they are handled.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  cli::reserve_standard_descriptors();
  try {
    return cli::dispatch(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
  } catch (const cli::ClosedPipe&) {
    return cli::kDone;
  } catch (const highwater::model::Error& error) {
    cli::print_error(error.diagnostic());
  } catch (const std::bad_alloc&) {
    cli::print_error({.cause = "out of memory", .help = "scan fewer logs or rules in one run"});
  } catch (const std::exception& error) {
    cli::print_error({.cause = error.what()});
  }
  return cli::kFailed;
}
