// Every `highwater` command that the manual shows, run as it is shown.
#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

// The commands of the `sh` blocks, less those that build, install or measure.
std::vector<std::string> commands_in(const std::filesystem::path& page) {
  std::vector<std::string> commands;
  std::istringstream text(read_file(page));
  bool is_in_block = false;
  std::string command;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      is_in_block = line == "```sh";
    } else if (is_in_block) {
      command += line + "\n";
      if (line.ends_with('\\')) continue;
      const bool runs_program = command.starts_with("highwater ") ||
                                command.starts_with("parallel highwater ") ||
                                command.find("| highwater ") != std::string::npos;
      if (runs_program) commands.push_back(command);
      command.clear();
    }
  }
  return commands;
}

TEST(Manual, ShowsOnlyCommandsThatRun) {
  std::vector<std::filesystem::path> pages{source_path("README.md"),
                                           source_path("datasets/README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  int count = 0;
  for (const std::filesystem::path& page : pages) {
    // The commands write files, which must not land in the checkout.
    const TempDir dir;
    for (const char* folder : {"datasets", "tests"}) {
      std::filesystem::create_directory_symlink(source_path(folder), dir.path() / folder);
    }
    for (const std::string& command : commands_in(page)) {
      const testing::Run run = run_shell("cd '" + dir.path().string() + "' && " + command);
      EXPECT_LE(run.status, 1) << page << ": " << command << run.err;
      ++count;
    }
  }
  EXPECT_GE(count, 20);
}

}  // namespace
}  // namespace highwater::testing
