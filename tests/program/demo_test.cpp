#include <fmt/core.h>
#include <gtest/gtest.h>

#include <csignal>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

class Demo : public ::testing::Test {
 protected:
  // Away from the checkout, and with a folder for temporary files that is looked at afterwards.
  testing::Run run(const std::string& command) const {
    return run_shell(fmt::format("cd '{}' && export TMPDIR='{}' && {}", home_.path().string(),
                                 temporary_.path().string(), command));
  }

  void TearDown() override { EXPECT_TRUE(std::filesystem::is_empty(temporary_.path())); }

  TempDir home_;
  TempDir temporary_;
};

TEST_F(Demo, IsAScanOfTheDemoFiles) {
  const std::string irc = "logs --bans bans.txt --excepts excepts.txt --filters filters.txt";
  const std::string news =
      "news/logs --filters news/filters.txt --newsfeeds news/newsfeeds --active news/active "
      "--cleanfeed";
  for (const auto& [flags, scan] :
       {std::pair<std::string, std::string>{"", irc},
        {"--format json --anonymize", irc + " --format json --anonymize"},
        {"--table rules -o -", irc + " --table rules"},
        {"--news --all", news + " --all"}}) {
    const testing::Run demo = run("highwater demo " + flags);
    EXPECT_EQ(demo.status, 0) << demo.err;
    EXPECT_EQ(demo.out, run_shell("cd datasets/demo && highwater scan " + scan).out) << flags;
  }
}

TEST_F(Demo, WritesItsReportWhereTheUserIs) {
  EXPECT_EQ(run("highwater demo -o report.json").status, 0);
  EXPECT_EQ(read_json(home_.path() / "report.json")["input"]["files"].num(), 4);
}

TEST_F(Demo, WritesItsFilesAndSuggestsCommandsThatRun) {
  const testing::Run written = run("highwater demo --write club | grep '^  highwater'");
  ASSERT_EQ(written.status, 0) << written.err;
  EXPECT_EQ(run("diff -r club '" + source_path("datasets/demo").string() + "'").status, 0);
  EXPECT_EQ(run("cd club\n" + written.out).err, "");
}

TEST_F(Demo, OverwritesNothing) {
  const std::string own = home_.write("filters.txt", "mine\n");
  const testing::Run refused = run("highwater demo --write .");
  EXPECT_EQ(refused.status, 2);
  EXPECT_NE(refused.err.find("filters.txt: it is there already"), std::string::npos) << refused.err;
  EXPECT_EQ(read_file(own), "mine\n");
  EXPECT_EQ(run("ls").out, "filters.txt\n");
}

TEST_F(Demo, CleansUpAfterCtrlC) {
  // Nobody opens the pipe, so the scan waits. `timeout` signals the whole group, as a terminal
  // does.
  const testing::Run stopped =
      run("mkfifo pipe && timeout --preserve-status -s INT 1 env --default-signal=INT "
          "highwater demo -o pipe");
  EXPECT_EQ(stopped.status, 128 + SIGINT) << stopped.err;
}

TEST_F(Demo, SaysWhatIsWrong) {
  for (const auto& [command, cause] :
       {std::pair{"highwater demo logs", "brings its own logs"},
        {"highwater demo --write club --all", "leave out --all"},
        {"highwater demo --write ''", "has no name"},
        {"highwater demo --table nothing", "nothing"},
        {"highwater demo -o absent/report.html", "absent/report.html"},
        {"TMPDIR=absent highwater demo", "set TMPDIR"}}) {
    const testing::Run refused = run(command);
    EXPECT_EQ(refused.status, 2) << command;
    EXPECT_NE(refused.err.find(cause), std::string::npos) << refused.err;
  }
}

}  // namespace
}  // namespace highwater::testing
