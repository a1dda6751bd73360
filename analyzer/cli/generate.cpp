#include <fmt/core.h>

#include "analyzer/cli/command.hpp"
#include "analyzer/cli/output.hpp"
#include "analyzer/report/words.hpp"
#include "datasets/generator.hpp"

namespace highwater::cli {
namespace {

int run(const Arguments& arguments) {
  if (!arguments.has("output") || !arguments.operands.empty()) {
    refuse("output", "the folder to write is not named", "write -o DIR");
  }
  const auto count = [&](std::string_view flag) {
    return static_cast<std::size_t>(arguments.number(flag, 1, 100'000'000).value_or(0));
  };
  const datasets::Options options{
      .directory = *arguments.text("output"),
      .bytes = arguments.size("size").value_or(std::uint64_t{16} << 20),
      .seed = static_cast<std::uint64_t>(arguments.number("seed", 0, INT64_MAX).value_or(1)),
      .format = arguments.text("log-format").value_or("raw"),
      .identities = count("identities"),
      .channels = count("channels"),
      .masks = count("masks"),
      .filters = count("expressions")};
  const datasets::Summary summary = datasets::generate(options);

  using report::counted;
  Output output;
  output.write(fmt::format(
      "Wrote {} ({}, {}) to {}/logs, and rule files to {}/rules.\n{}/planted.json "
      "lists {}{}.\n",
      counted(summary.files, "file"), report::byte_size(summary.bytes),
      counted(summary.lines, "line"), options.directory.string(), options.directory.string(),
      options.directory.string(), counted(summary.floods, "flood"),
      summary.netsplits == 0 ? "" : " and " + counted(summary.netsplits, "netsplit")));
  return kDone;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a synthetic archive, its rule files, and the list of the floods in it",
      .groups = {{"Flags",
                  {{.name = "output", .value = "DIR", .help = "The folder to write", .letter = 'o'},
                   {"size", "BYTES", "Of the logs, such as 1G; the default is 16M"},
                   {"seed", "N", "The same seed gives the same bytes; the default is 1"},
                   {"log-format", "NAME", "The default is the first", datasets::format_names()},
                   {"identities", "N",
                    "Distinct users; this and the next three grow with the size"},
                   {"channels", "N", "Channels, or newsgroups"},
                   {"masks", "N", "Entries of the ban list"},
                   {"expressions", "N", "Entries of the filter list"}}}},
      .examples = {"highwater generate -o archive --size 256M --seed 7"},
      .run = run};
}

}  // namespace highwater::cli
