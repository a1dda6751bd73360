// Bursts that are no floods, and floods that the server had already cut.
#include "tests/program/reading.hpp"

namespace highwater::testing {
namespace {

TEST_F(Reading, TakesAReturnFromANetsplitForNoFlood) {
  const std::vector<Texts> cases{
      {"@time=2024-06-02T10:00:00.000Z :u{0}!u@h{0} QUIT :hub.example.net leaf.example.net",
       "@time=2024-06-02T10:01:00.000Z :u{0}!u@h{0} JOIN #c"},
      {"[10:00:00] *** Quits: u{0} (u@h{0}) (*.net *.split)",
       "[10:01:00] *** Joins: u{0} (u@h{0})"},
      {"Jun 02 10:00:00 *\tu{0} has quit (*.net *.split)",
       "Jun 02 10:01:00 *\tu{0} (u@h{0}) has joined"},
      {"[10:00:00] u{0} (u@h{0}) got netsplit.", "[10:01:00] u{0} (u@h{0}) joined #c."},
      {"[10:00:00] * u{0} (u@h{0}) Quit (*.net *.split)",
       "[10:01:00] * u{0} (u@h{0}) has joined #c"},
      {"10:00:00 -!- Netsplit a.net <-> b.net quits: u{0}",
       "10:01:00 -!- u{0} [u@h{0}] has joined #c"},
  };
  for (const Texts& row : cases) {
    write("#c.log", lines(row[0], 1, 12) + lines(row[1], 1, 12));
    EXPECT_EQ(scan(". --flood '[6j]:10'")["fired"].size(), 0U) << row[0];
    write("#c.log", lines(row[0], 1, 12) + lines(row[1], 21, 32));
    EXPECT_EQ(scan(". --flood '[6j]:10'")["fired"].size(), 1U) << row[0];
  }
}

TEST_F(Reading, FindsIisNetsplitInTheServersFile) {
  write("irc.example.net/#c/out", lines("1717322460 -!- u{0}(u@h{0}) has joined #c", 1, 12));
  EXPECT_EQ(scan(". --flood '[6j]:10'")["fired"].size(), 1U);
  write("irc.example.net/out",
        lines("1717322400 -!- u{0}(u@h{0}) has quit \"*.net *.split\"", 1, 12));
  EXPECT_EQ(scan(". --flood '[6j]:10'")["fired"].size(), 0U);
}

TEST_F(Reading, KeepsTheServerFilesOfTwoIiTreesApart) {
  const std::string quit = "1717322400 -!- {}{{0}}(u@h{{0}}) has quit \"*.net *.split\"";
  for (const std::string tree : {"a", "b"}) {
    write(tree + "/irc.example.net/out", lines(fmt::format(fmt::runtime(quit), tree), 1, 12));
    write(tree + "/irc.example.net/#c/out",
          lines("1717322460 -!- " + tree + "{0}(u@h{0}) has joined #c", 1, 12));
  }
  EXPECT_EQ(scan(". --flood '[6j]:10'")["fired"].size(), 0U);
}

TEST_F(Reading, TakesAPlaybackForNoFlood) {
  for (const char* shape :
       {"[10:00:00] <{}> {}\n", "10:00:00 < {}> {}\n", "2024-06-02 10:00:00\t{}\t{}\n",
        "1717322400 <{}> {}\n", "Jun 02 10:00:00 <{}>\t{}\n",
        "@time=2024-06-02T10:00:00.000Z :{}!z@znc.in PRIVMSG #c :{}\n"}) {
    const auto say = [&](const char* nick, const char* text) {
      return fmt::format(fmt::runtime(shape), nick, text);
    };
    std::string burst;
    for (int i = 0; i < 50; ++i) burst += say("ada", "[00:52:40] x");
    const std::string playback =
        say("***", "Buffer Playback...") + burst + say("***", "Playback Complete.");
    write("#c.log", playback);
    const Json report = scan(".");
    EXPECT_EQ(report["fired"].size() + report["peaks"].size(), 0U) << shape;
    EXPECT_TRUE(notes(report, "times of those lines are unknown")) << shape;
    write("#c.log", playback + burst);
    EXPECT_EQ(scan(".")["fired"].size(), 1U) << shape;
  }
}

TEST_F(Reading, RemembersAPlaybackInItsEvents) {
  const std::string burst = lines("[10:00:00] <ada> {0}", 1, 50);
  write("#c.log", "[10:00:00] <***> Buffer Playback...\n" + burst +
                      "[10:00:00] <***> Playback Complete.\n[10:00:01] <ada> live\n");
  shell("highwater events ./*.log >rows");
  const Json report = scan("rows");
  EXPECT_EQ(messages(report), 51);
  EXPECT_EQ(report["input"]["other_lines"].num(), 0);
  EXPECT_EQ(report["peaks"].at(0)["count"].num(), 1);
}

TEST_F(Reading, EndsAPlaybackOnlyWithItsOwnBatch) {
  const std::string now = "@time=2024-06-02T10:00:00.000Z ";
  const std::string burst = lines(now + ":u{0}!u@h PRIVMSG #c :x", 1, 50);
  const std::string old = lines("@time=2024-06-02T09:{0:02}:00.000Z :a!u@h PRIVMSG #c :x", 1, 9);
  const std::string playback = now + ":s.net BATCH +a chathistory #c\n" + old + now +
                               ":s.net BATCH +b draft/multiline #c\n" + now + ":s.net BATCH -b\n" +
                               burst + now + ":s.net BATCH -a\n";
  write("raw.log", playback);
  EXPECT_EQ(scan(".")["fired"].size(), 0U);
  write("raw.log", playback + burst);
  EXPECT_EQ(scan(".")["fired"].size(), 1U);
}

TEST_F(Reading, ListsTheServersOwnFiring) {
  const std::string notice =
      "*** Channel joinflood detected (limit is 20 per 15 seconds), setting mode +i\n";
  for (const std::string start : {
           "@time=2024-01-01T00:00:00.000Z :irc.example.net NOTICE %#c :",
           "00:00 -!- a [a@h] has joined #c\n00:00 !irc.example.net ",
           "2024-01-01 00:00:00\ta\thi\n2024-01-01 00:00:00\t--\tNotice:%(irc.example.net): ",
           "[00:00:00] *** Joins: a (a@h)\n[00:00:00] -irc.example.net- ",
           "[00:00:00] a (a@h) joined #c.\n[00:00:00] -:#c- ",
           "2024-01-01T00:00:00  -irc.example.net- ",
           "Jan 01 00:00:00 <a>\thi\nJan 01 00:00:00 *\t",
           "[00:00] * a (a@h) has joined #c\n[00:00] -irc.example.net:%#c- ",
           "[Monday, January 1, 2024] [12:00:00 AM UTC] Notice\t-irc.example.net to %#c- ",
           "[2024-01-01T00:00:00.000Z] -irc.example.net- ",
           "[2024-01-01T00:00:00+0000] -irc.example.net- ",
           "[00:00:00] --> a (a@h) has joined #c\n[00:00:00] [irc.example.net] ",
       }) {
    write("#c.log", start + notice);
    const Json report = scan(".");
    EXPECT_EQ(report["logged_firings"].size(), 1U) << start;
    EXPECT_TRUE(notes(report, "already protected")) << start;
  }
  write("#c.log", "[00:00:00] -prankster- " + notice);
  EXPECT_EQ(scan(".")["logged_firings"].size(), 0U);
}

}  // namespace
}  // namespace highwater::testing
