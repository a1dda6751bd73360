// Lines and their times, as people keep them.
#include "tests/program/reading.hpp"

namespace highwater::testing {
namespace {

TEST_F(Reading, TakesChangedStampsAndDelimitersInText) {
  const std::vector<Texts> cases{
      {"18:40:07< ada> hello", "hello"},
      {"[18:40:07] <ada!a@example.net> 3 > 2 -> true", "3 > 2 -> true"},
      {"[18:40:07] <ada> *** Joins: bob (b@h)", "*** Joins: bob (b@h)"},
      {"2024-06-02 18:40:07\tada\t-->\tbob (b@h) has joined #c", "-->\tbob (b@h) has joined #c"},
      {"[06:40:07 PM] <ada> gr\xFCn", "grün"},
  };
  for (const Texts& row : cases) {
    write("n/#c/2024-06-02.log", row[0] + "\n");
    EXPECT_EQ(column("text", "n"), Texts{row[1]});
    EXPECT_EQ(column("nick", "n"), Texts{"ada"}) << row[0];
    EXPECT_EQ(column("time", "n"), Texts{"2024-06-02T18:40:07.000Z"}) << row[0];
  }
}

TEST_F(Reading, GoesOnAfterDebrisAndMixedEncodings) {
  write("#c.log", "[10:00:00] <ada> gr\xC3\xBCn\n" + std::string(300, '\0') +
                      "[10:00:01] <bob> gr\xFCn\n[10:00:02] <cy> last\n");
  EXPECT_EQ(column("text", "."), (Texts{"grün", "grün", "last"}));
  EXPECT_EQ(scan(".")["input"]["lines"].num(), 3);
}

TEST_F(Reading, TakesEventsThatArePaddedWithSpaces) {
  for (const char* log : {"10:00 -!- a [a@h] has joined #c \n10:00 -!- a is now known as b  \n"
                          "10:00 -!- b [a@h] has quit [x] \n",
                          "2024-06-02 10:00:00\t-->\ta (a@h) has joined #c \n"
                          "2024-06-02 10:00:00\t--\ta is now known as b  \n"
                          "2024-06-02 10:00:00\t<--\tb (a@h) has quit (x) \n"}) {
    write("#c.log", log);
    EXPECT_EQ(column("kind", "."), (Texts{"join", "nick", "quit"})) << log;
  }
}

TEST_F(Reading, FollowsAHostThroughNickChanges) {
  write("#c.log",
        "[10:00:00] <ada> early\n[10:00:01] *** Joins: bob (b@one.example)\n"
        "[10:00:02] *** bob is now known as rob\n[10:00:03] <rob> x\n[10:00:04] <bob> y\n");
  EXPECT_EQ(column("host", "."), (Texts{"-", "one.example", "one.example", "one.example", "-"}));
}

TEST_F(Reading, UnfoldsEggdropsRepeats) {
  write("c.log",
        "[00:00:00] --- Sun Jun  2 2024\n[10:00:00] ada (a@h) joined #c.\n[10:00:01] <ada> buy\n"
        "[10:00:03] Last message repeated 5 time(s).\n[10:00:03] <bob> stop\n");
  const Json report = scan(". --flood '[5t]:10'");
  EXPECT_EQ(messages(report), 7);
  ASSERT_EQ(report["fired"].size(), 1U);
  EXPECT_TRUE(report["fired"].at(0)["certain"].flag());
}

TEST_F(Reading, KnowsComingsAndGoingsInOtherLanguages) {
  const std::string hexchat = "mars 09 10:00:00 *\t";
  const std::string konversation = "[samedi 9 mars 2024] [10:00:00 CET] Canal\t";
  const std::vector<Texts> cases{
      {hexchat, "(a@h) vient de rentrer", "(a@h) est parti (x)", "a quitté (x)"},
      {hexchat, "(a@h) entrou", "(a@h) saiu (x)", "saiu (x)"},
      {hexchat, "(a@h) был добавлен", "(a@h) вышел", "вышел (x)"},
      {konversation, "(a@h) a rejoint ce canal.", "(a@h) a quitté ce canal (x).",
       "(a@h) a quitté ce serveur."},
      {konversation, "(a@h) neemt deel aan dit kanaal.", "(a@h) heeft dit kanaal (x) verlaten.",
       "(a@h) heeft deze server verlaten."},
  };
  for (const Texts& row : cases) {
    write("#c.log", fmt::format("{0}a {1}\n{0}a {2}\n{0}a {3}\n", row[0], row[1], row[2], row[3]));
    EXPECT_EQ(column("kind", "."), (Texts{"join", "part", "quit"})) << row[1];
  }
}

TEST_F(Reading, CountsTheInstantOnABoundaryOnce) {
  write("n/#c/2024-06-01.log", lines("[23:59:5{0}] <u{0}> x", 7, 9));
  write("n/#c/2024-06-02.log", lines("[00:00:0{0}] <v{0}> x", 0, 1));
  EXPECT_EQ(messages(scan("n --until 2024-06-02")), 3);
  EXPECT_EQ(messages(scan("n --since 2024-06-02")), 2);
  EXPECT_EQ(scan("n --flood '[4m]:10'")["fired"].size(), 1U);
}

TEST_F(Reading, CrossesNewYearAndStatesTheYear) {
  write("#c.log", "Dec 31 23:59:50 <ada>\tx\nJan  1 00:00:05 <ada>\ty\n");
  EXPECT_EQ(column("time", ". --year 2023"),
            (Texts{"2023-12-31T23:59:50.000Z", "2024-01-01T00:00:05.000Z"}));
  EXPECT_TRUE(notes(scan("."), "2000 is assumed"));
  EXPECT_FALSE(notes(scan(". --year 2023"), "2000"));
}

TEST_F(Reading, TakesAChangeOfStampAndTheEndOfSummerTime) {
  write("n/#c/2024-10-27.log",
        "[02:59:58] <a> x\n[02:00:03] <a> y\n[2024-10-27T09:40:08.250+05:00] <a> z\n");
  EXPECT_EQ(
      column("time", "n --tz Europe/Berlin"),
      (Texts{"2024-10-27T00:59:58.000Z", "2024-10-27T01:00:03.000Z", "2024-10-27T04:40:08.250Z"}));
  EXPECT_TRUE(notes(scan("n"), "UTC is assumed"));
  EXPECT_TRUE(notes(scan("n"), "The clock goes back"));
}

TEST_F(Reading, StatesTheDayThatItAssumes) {
  write("a/#c.log", "[10:00:00] <ada> x\n");
  write("b/#c.log", lines("=== u{0} is now known as v{0}", 1, 4000) + "[10:00] <ada> x\n");
  for (const std::string arguments : {"a", "b"}) {
    EXPECT_EQ(column("time", arguments).back(), "2000-01-01T10:00:00.000Z");
    EXPECT_TRUE(notes(scan(arguments), "2000-01-01")) << arguments;
    EXPECT_EQ(column("time", arguments + " --date 2024-06-02").back(), "2024-06-02T10:00:00.000Z");
  }
}

TEST_F(Reading, TakesAHintOfTheDateFromLogrotate) {
  write("a/#c.log-20240102", "[23:59:58] <a> x\n");
  write("a/#c.log", "[00:00:01] <a> y\n");
  write("b/#c.log-20240102", "Dec 30 10:00:00 <a>\tx\n");
  EXPECT_EQ(column("time", "a"), (Texts{"2024-01-01T23:59:58.000Z", "2024-01-02T00:00:01.000Z"}));
  EXPECT_TRUE(notes(scan("a"), "assumed"));
  EXPECT_EQ(column("time", "b"), Texts{"2023-12-30T10:00:00.000Z"});
}

}  // namespace
}  // namespace highwater::testing
