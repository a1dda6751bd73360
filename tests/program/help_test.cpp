// The help, the man page and the completions, which are all made from the table of commands.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

std::vector<std::string> lines_of(const std::string& command) {
  std::istringstream text(run_shell(command).out);
  std::vector<std::string> lines;
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  return lines;
}

std::vector<std::string> commands() {
  auto names = lines_of(R"(highwater --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')");
  if (names.size() < 8) throw std::runtime_error("the help does not list the commands");
  return names;
}

std::vector<std::string> flags_of(const std::string& command) {
  return lines_of("highwater " + command +
                  R"( --help | sed -En 's/^  (-., )?(--[a-z0-9-]+).*/\2/p')");
}

std::vector<std::string> examples_of(const std::string& command) {
  return lines_of("highwater " + command +
                  R"( --help | sed -n '/^Examples:/,/^$/s/^  \(.\)/\1/p')");
}

bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

bool is_absent(const std::string& program) {
  return run_shell("command -v " + program).status != 0;
}

TEST(Help, NamesTheVersion) {
  const testing::Run run = run_highwater({"--version"});
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run_shell(R"(grep -Ex 'highwater [0-9]+\.[0-9]+\.[0-9]+')", run.out).status, 0)
      << run.out;
}

TEST(Help, HasExamplesForEveryCommand) {
  EXPECT_FALSE(examples_of("").empty());
  for (const std::string& command : commands()) {
    EXPECT_TRUE(
        has(fmt::format("{}", fmt::join(examples_of(command), "\n")), "highwater " + command))
        << command;
  }
}

TEST(ManPage, ShowsEveryFlagAndExampleWithNoWarning) {
  if (!has(run_shell("man --version").out, "man ")) GTEST_SKIP() << "man is not installed";
  const testing::Run run =
      run_shell("highwater man-page | LC_ALL=C.UTF-8 MANWIDTH=80 man --warnings=w -l -");
  EXPECT_EQ(run.err, "");
  for (const std::string& command : commands()) {
    const std::size_t start = run.out.find("\n       highwater " + command + " [FLAG...]");
    ASSERT_NE(start, std::string::npos) << command;
    const std::string section = run.out.substr(start, run.out.find("\nHIGHWATER ", start) - start);
    for (const std::string& flag : flags_of(command))
      EXPECT_TRUE(has(section, flag)) << command << flag;
    for (const std::string& example : examples_of(command))
      EXPECT_TRUE(has(section, example)) << example;
  }
}

struct Completion {
  std::string rule, typed, completed;
};

std::vector<Completion> completions() {
  std::vector<Completion> rows{
      {"a command", "sc", "scan"},
      {"a command after help", "help tu", "help tune"},
      {"the version", "--ver", "--version"},
      {"a flag", "scan --unl", "scan --unlock-after"},
      {"no flag of another command", "cloak --unl", "cloak --unl"},
      {"a choice", "scan --format ht", "scan --format html"},
      {"a choice after =", "scan --format=ht", "scan --format=html"},
      {"the command's own choices", "lint --format ht", "lint --format ht"},
      {"a file as a value", "scan --bans ba", "scan --bans bans.txt"},
      {"a file after a letter", "scan -o ba", "scan -o bans.txt"},
      {"a flag that is repeated", "scan --bans bans.txt --ban", "scan --bans bans.txt --bans"},
      {"no file for a number", "scan --threads ba", "scan --threads ba"},
      {"a folder alone", "generate -o lo", "generate -o logs"},
      {"a path after a switch", "scan --all ba", "scan --all bans.txt"},
      {"a path with a space", "scan logs/a", "scan logs/a #b.log"},
      {"no file for a host", "cloak ba", "cloak ba"},
      {"a flag after a host", "cloak example.net --ke", "cloak example.net --keys"},
      {"a part", "merge ba", "merge bans.txt"},
      {"a word as an operand", "completions z", "completions zsh"},
  };
  for (const std::string& command : commands()) {
    rows.push_back({"every command has flags", command + " --hel", command + " --help"});
  }
  return rows;
}

class Completions : public ::testing::TestWithParam<std::string> {};

TEST_P(Completions, WorkInTheRealShell) {
  const std::string& shell = GetParam();
  if (is_absent(shell)) GTEST_SKIP() << shell << " is not installed";
  const TempDir dir;
  for (const char* file : {"bans.txt", "local.txt", "logs/a #b.log"}) dir.write(file, "");
  const std::vector<Completion> rows = completions();
  std::string typed;
  for (const Completion& row : rows) typed += row.typed + "\n";

  const testing::Run run = run_shell(
      fmt::format("cd '{0}' && highwater completions {1} -o _highwater && HOME=$PWD {1} '{2}'",
                  dir.path().string(), shell,
                  source_path("tests/program/press-tab." + shell).string()),
      typed);
  std::istringstream answers(run.out);
  for (const Completion& row : rows) {
    std::string answer;
    std::getline(answers, answer);
    if (answer.ends_with('/') || answer.ends_with('=')) answer.pop_back();
    EXPECT_EQ(answer, row.completed) << row.rule << "\n" << run.err;
  }
}

TEST_P(Completions, NameEveryFlag) {
  const std::string script = run_highwater({"completions", GetParam()}).out;
  for (const std::string& command : commands()) {
    for (const std::string& flag : flags_of(command)) {
      const std::string wanted = GetParam() == "fish" ? command + "' -l " + flag.substr(2) : flag;
      EXPECT_TRUE(has(script, wanted)) << command << " " << flag;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Completions, ::testing::Values("bash", "zsh", "fish"));

TEST(CompletionsCommand, RefusesAnotherShell) {
  const testing::Run run = run_highwater({"completions", "tcsh"});
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(has(run.err, "bash, zsh, fish")) << run.err;
}

}  // namespace
}  // namespace highwater::testing
