// What people really type and paste: it is read as they meant it, or they are told.
#include <gtest/gtest.h>

#include "tests/program/capped.hpp"

namespace highwater::testing {
namespace {

class Slips : public Capped {
 protected:
  void SetUp() override {
    ASSERT_EQ(bash("cp -r '" + source_path("datasets/demo").string() + "'/* .").status, 0);
  }

  testing::Run run(const std::string& arguments) const {
    return bash("highwater " + arguments + " --threads 2", 1000);
  }
  Json json(const std::string& arguments) const {
    return Json::parse(run(arguments + " --format json").out);
  }
};

TEST_F(Slips, ACopyOfOneDayChangesNothing) {
  const std::string answers =
      "highwater scan logs --flood '[30j]:15' --bans bans.txt --threads 2 --format json | "
      "jq -c '[.events, .matched, .fired, .peaks]'";
  const std::string expected = bash(answers, 1000).out;
  ASSERT_TRUE(has(expected, R"("action":"+i")"));
  const std::string day = "logs/examplenet/#stargazers/2024-08-13";
  for (const char* mark : {" - Copy", " - Copy (2)", " (1)", " copy 2", " - Kopie", " - 副本"}) {
    write(day + mark + ".log", read(day + ".log"));
    EXPECT_EQ(bash(answers, 1000).out, expected) << mark;
  }
}

TEST_F(Slips, ACopyOfAChannelsFileIsNoOtherChannel) {
  for (const char* name : {"net/#c.log", "net/#c - Copy.log", "net/#c (2).log"})
    write(name, chat(5));
  EXPECT_EQ(messages(json("scan net")), 5);
}

TEST_F(Slips, AnIncidentOnTheWrongDayIsPointedOut) {
  const std::string warning = "no channel was busier than usual";
  EXPECT_TRUE(has(run("tune logs --incident 2024-08-11T23:59..2024-08-12T00:01").err, warning));
  EXPECT_FALSE(has(run("tune logs --incident 2024-08-12T23:59..2024-08-13T00:01").err, warning));
}

TEST_F(Slips, ABanIsReadAsItIsPasted) {
  for (const char* line : {"/mode #c +b *!*@*.x.test", "/MODE +bb bob *!*@*.x.test",
                           "+b *!*@*.x.test   catches 40", "\u200B*!*@*.x.test\u00A0"}) {
    write("pasted", std::string(line) + "\n");
    const auto checked = bash("highwater check 'a!b@h.x.test' --bans pasted");
    EXPECT_TRUE(checked.out.starts_with("banned")) << line << checked.out << checked.err;
  }
}

TEST_F(Slips, ARuleThatCannotBeMeantIsPointedOut) {
  for (const char* line : {"*!*@*.x.test,vega,2024-01-01", "*!*@*.x.test;", "/mode #c -b *!*@x",
                           "/mode #c +e *!*@x"}) {
    write("pasted", std::string("a!*@*\nb!*@*\n") + line + "\n");
    EXPECT_TRUE(has(run("scan logs --bans pasted").err, "pasted:3:")) << line;
  }
  EXPECT_TRUE(has(run("scan logs --filters bans.txt").err, "looks like a ban mask"));
  EXPECT_EQ(run("scan logs --bans bans.txt --filters filters.txt").err, "");
}

TEST_F(Slips, LintCallsNoRuleIdleThatItDidNotTry) {
  write("idle", "never said\n");
  write("joins", "@time=2024-06-02T10:00:00.000Z :a!b@c JOIN #c\n");
  EXPECT_EQ(json("lint logs --filters idle")["findings"].size(), 1);
  for (const std::string logs : {"news/logs/news", "joins", "logs --since 2030-01-01"}) {
    const Json report = json("lint " + logs + " --filters idle");
    EXPECT_EQ(report["findings"].size(), 0) << logs;
    EXPECT_EQ(report["undecided_rules"].num(), 1) << logs;
  }
}

TEST_F(Slips, ASelectionOfNothingDrawsAWarning) {
  for (const std::string command : {"scan", "events", "tune"}) {
    EXPECT_TRUE(has(run(command + " logs --channel stargazers").err, "leave out every event"));
  }
  EXPECT_EQ(run("scan logs --since 2024-08-13 --until 2024-08-13").status, 2);
  EXPECT_EQ(messages(json("scan logs --channel '#stargazers, #scope-help'")),
            messages(json("scan logs")));
}

TEST_F(Slips, AnOutputNameThatMisleadsIsPointedOut) {
  EXPECT_TRUE(has(run("scan logs -o ''").err, "--output: its file name is empty"));
  EXPECT_TRUE(has(run("scan logs -o r.pdf").err, "writes no pdf"));
  EXPECT_TRUE(has(run("events logs -o e.html").err, "writes no html"));
  EXPECT_EQ(run("scan logs -o r.txt").err, "");
}

TEST_F(Slips, TunePastesNoFileNameAsAChannel) {
  ASSERT_EQ(bash("cat logs/examplenet/#stargazers/* >day.log").status, 0);
  EXPECT_TRUE(has(run("tune day.log").out, "/mode #CHANNEL +f"));
}

}  // namespace
}  // namespace highwater::testing
