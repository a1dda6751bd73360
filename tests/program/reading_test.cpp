// Small logs as people keep them, through the real program.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Texts = std::vector<std::string>;

// A folder of logs, in which commands run.
class Reading : public ::testing::Test {
 protected:
  void write(std::string_view name, std::string_view text) const { dir_.write(name, text); }
  std::string read(std::string_view name) const { return read_file(dir_.path() / name); }

  testing::Run shell(const std::string& command, std::string_view input = {}) const {
    return run_shell("cd " + dir_.path().string() + " && " + command, input);
  }

  Json scan(const std::string& arguments, int status = 0) const {
    const auto run = shell("highwater scan --format json " + arguments);
    EXPECT_EQ(run.status, status) << arguments << "\n" << run.err;
    return Json::parse(run.out);
  }

  // One key of every event.
  Texts column(const std::string& key, const std::string& arguments) const {
    Texts values;
    for (const Json& row : Json::parse_lines(shell("highwater events " + arguments).out)) {
      values.push_back(row[key].is_null() ? "-" : row[key].str());
    }
    return values;
  }

 private:
  TempDir dir_;
};

// `pattern` once for each number, which stands in for its `{0}`.
std::string lines(const std::string& pattern, int first, int last) {
  std::string text;
  for (int i = first; i <= last; ++i) text += fmt::format(fmt::runtime(pattern), i) + "\n";
  return text;
}

std::string chat(int first, int last) {
  return lines("2024-06-02 10:00:{0:02}\tu{0}\tline {0}", first, last);
}

bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

bool notes(const Json& report, std::string_view part) {
  std::string all;
  for (const Json& note : report["notes"].items()) all += note.str();
  return has(all, part);
}

std::int64_t messages(const Json& report) { return report["events"]["message"].num(); }

// Lines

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

// Time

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

// Streams

TEST_F(Reading, ReplaysRotatedFilesOldestFirst) {
  const std::vector<Texts> cases{{".10", ".2", ""},
                                 {".1", ".0", ""},
                                 {"-20231231", "-20240101", ""},
                                 {".2.gz", ".yesterday", ""}};
  for (const Texts& marks : cases) {
    shell("rm -rf n");
    for (int i = 0; i < 3; ++i) write("n/#c.log" + marks.at(i), chat(i, i));
    EXPECT_EQ(column("nick", "n"), (Texts{"u0", "u1", "u2"})) << marks[0];
    EXPECT_EQ(scan("n --flood '[2m]:10'")["fired"].size(), 1U) << marks[0];
  }
}

TEST_F(Reading, KeepsOneNameOnTwoNetworksApart) {
  const std::vector<Texts> cases{{"one/#c.log", "two/#c.log"},
                                 {"irc.one.#c.weechatlog", "irc.two.#c.weechatlog"},
                                 {"one/#c/2024-06-01.log", "two/#c/2024-06-02.log"},
                                 {"one/logs/#c/2024-06-01.log", "two/logs/#c/2024-06-02.log"}};
  for (const Texts& names : cases) {
    shell("rm -rf all");
    write("all/" + names[0], chat(0, 2));
    write("all/" + names[1], chat(3, 5));
    EXPECT_EQ(scan("all --flood '[3m]:10'")["fired"].size(), 0U) << names[0];
    EXPECT_EQ(scan("all --flood '[2m]:10'")["fired"].size(), 2U) << names[0];
  }
}

TEST_F(Reading, JoinsTheDaysOfAChannelAcrossFoldersAndArchives) {
  write("net/#c/2024-06-01.log", lines("[23:59:5{0}] <u{0}> x", 7, 9));
  write("live/net/#c/2024-06-02.log", lines("[00:00:0{0}] <v{0}> x", 0, 1));
  shell("tar czf old.tgz net");
  for (const std::string paths : {"net live", "live old.tgz", "."}) {
    EXPECT_EQ(scan(paths + " --flood '[4m]:10'")["fired"].size(), 1U) << paths;
  }
}

TEST_F(Reading, CountsAFileOnceHoweverItIsGiven) {
  write("n/#c.log", chat(0, 9));
  shell("gzip -k n/*.log && tar cf n.tar n && ln -s n link");
  for (const std::string paths : {"n n", "n/*.log n/*.log ./n", "n n.tar", "n link", "."}) {
    EXPECT_EQ(messages(scan(paths)), 10) << paths;
  }
}

TEST_F(Reading, CountsOverlappingCopiesOnce) {
  struct Part {
    const char* name;
    int first, last;
  };
  const std::vector<std::vector<Part>> cases{
      {{"n/#c.log.1", 0, 19}, {"n/#c.log", 10, 29}},
      {{"z/n/#c.log", 0, 19}, {"a/n/#c.log", 10, 29}},
      {{"a/n/#c.log", 0, 29}, {"b/n/#c.log", 10, 19}},
      {{"a/n/#c.log", 0, 29}, {"b/n/#c.log", 10, 29}},
      {{"c/n/#c.log", 0, 19}, {"a/n/#c.log", 5, 24}, {"b/n/#c.log", 10, 29}},
  };
  write("whole/n/#c.log", chat(0, 29));
  for (const std::vector<Part>& parts : cases) {
    shell("rm -rf all");
    for (const Part& part : parts) {
      write(std::string("all/") + part.name, chat(part.first, part.last));
    }
    EXPECT_EQ(column("text", "all"), column("text", "whole")) << parts[0].name;
    const Json report = scan("all --flood '[29m]:60'");
    EXPECT_EQ(report["fired"].size(), 1U) << parts[0].name;
    EXPECT_EQ(report["input"]["skipped"].size(), parts.size() - 1) << parts[0].name;
  }
}

TEST_F(Reading, FindsAnOverlapDeepInLargeFiles) {
  const std::string pattern = "2024-06-02 10:00:00\tada\tline {0}";
  write("n/#c.log.1", lines(pattern, 1, 30'000));
  write("n/#c.log", lines(pattern, 20'000, 40'000));
  shell("gzip n/*.1");
  EXPECT_EQ(messages(scan("n")), 40'000);
}

TEST_F(Reading, TakesNoRepeatedFloodForAnOverlap) {
  const std::string flood = lines("2024-06-02 10:00:09\tbot\tbuy", 1, 5);
  write("n/#c.log.1", chat(0, 4) + flood);
  write("n/#c.log", flood + chat(10, 14));
  EXPECT_EQ(messages(scan("n")), 20);
}

TEST_F(Reading, TakesPrivateChatsAndServerWindowsForNoChannels) {
  write("irc.net.#c.weechatlog", chat(0, 0));
  write("irc.net.bob.weechatlog", chat(1, 9));
  write("irc.server.net.weechatlog", chat(10, 19));
  const Json report = scan(". --flood '[2m]:10'");
  EXPECT_EQ(report["fired"].size(), 0U);
  EXPECT_EQ(messages(report), 10);
  EXPECT_EQ(report["input"]["skipped"].at(0)["reason"].str(), "it is a server window");
}

TEST_F(Reading, SelectsChannelsAndLiftsLocks) {
  write("n/#a.log", chat(0, 4) + "2024-06-02 10:06:00\tlate\tx\n");
  write("n/#B.log", chat(5, 6));
  EXPECT_EQ(messages(scan("n --channel '#b'")), 2);
  EXPECT_EQ(messages(scan("n --channel '*,!#b'")), 6);
  EXPECT_EQ(scan("n --flood '[3m]:10'")["blocked"].num(), 2);
  const Json report = scan("n --flood '[3m]:10' --unlock-after 5");
  EXPECT_EQ(report["blocked"].num(), 1);
  EXPECT_EQ(report["lifted"].at(0)["time"].str(), "2024-06-02T10:05:03.000Z");
}

// Bursts that are no floods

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

// Bad input

TEST_F(Reading, MatchesRulesInAPasteFromStandardInput) {
  write("filters", "buy\n");
  const Json report = Json::parse(
      shell("highwater scan - --filters filters --format json", "<ada> hi\n<bob> BUY now\n").out);
  EXPECT_EQ(report["matched"]["filters"].num(), 1);
  EXPECT_TRUE(notes(report, "floods cannot be judged"));
}

TEST_F(Reading, ReadsEveryMemberOfJoinedGzipFiles) {
  write("a", chat(0, 4));
  write("b", chat(5, 9));
  shell("gzip -c a b >week.gz");
  EXPECT_EQ(messages(scan("week.gz")), 10);
}

TEST_F(Reading, KeepsTheGoodPartOfACutFileAndNamesItOnce) {
  write("#c.log", lines("2024-06-02 10:00:00\tu{0}\tline {0}", 1, 5000));
  for (const std::string pack : {"gzip -c", "tar cf -", "tar czf -"}) {
    shell("mkdir -p n && " + pack + " ./*.log | head -c 12000 >n/cut");
    const Json report = scan("n/cut", 3);
    EXPECT_GT(messages(report), 100) << pack;
    EXPECT_EQ(messages(scan("n", 3)), messages(report)) << pack;
    ASSERT_EQ(report["input"]["damaged"].size(), 1U) << pack;
    EXPECT_TRUE(report["input"]["damaged"].at(0)["file"].str().starts_with("n/cut"));
  }
}

TEST_F(Reading, AccountsForOddFilesInAFolder) {
  write("n/#c.log", chat(0, 4));
  write("n/empty", "");
  write("n/photo", std::string("\x89PNG\0\0\1\2", 8));
  write("n/README", "These are our logs.\n");
  shell("mkfifo n/in && ln -s . n/loop && ln -s self n/self");
  const Json report = scan("n");
  EXPECT_EQ(messages(report), 5);
  EXPECT_EQ(report["input"]["skipped"].size(), 6U);
}

TEST_F(Reading, CountsAHugeLineAsUnparsed) {
  write("a", chat(0, 4));
  write("b", "\n" + chat(5, 9));
  shell("(cat a; head -c 20000000 /dev/zero | tr '\\0' x; cat b) | gzip -1 >huge.gz");
  const Json report = scan("huge.gz", 3);
  EXPECT_EQ(messages(report), 10);
  EXPECT_EQ(report["input"]["unparsed_lines"].at(0)["line"].num(), 6);
}

TEST_F(Reading, EndsWithThePlaceTheCauseAndTheWayOut) {
  write("log", chat(0, 4));
  write("filters", "fine\nfree (money\n");
  write("page", "<html><tr><td>&lt;ada&gt; hi</td></tr>\n");
  write("prose", "Dear diary\n");
  const std::vector<Texts> cases{
      {"missing", "error: missing"},
      {"log --bans missing", "error: missing: cannot read"},
      {"log --filters filters", "error: filters:2", "free (money"},
      {"log --flood '[0j]:5'", "--flood: the server refuses", "1 to 999"},
      {"log --throttle 0:4", "--throttle: the server refuses", "1 to 255"},
      {"log --profile lax", "no such profile", "very-strict"},
      {"log --tz Mars", "no time zone \"Mars\""},
      {"log --since soon", "\"soon\" is not a time"},
      {"log --input-format x", "no format \"x\"", "irssi"},
      {"page", "page:1: this is HTML", "&lt;ada&gt;"},
      {"prose", "prose:1: this is in no known log format", "Dear diary"},
      {"log --input-format raw", "no line of it is understood"},
      {"log -o nowhere/report", "nowhere/report: cannot write"},
      {"log >/dev/full", "No space left"},
  };
  for (const Texts& row : cases) {
    const auto run = shell("highwater scan " + row[0]);
    EXPECT_EQ(run.status, 2) << row[0];
    EXPECT_EQ(run.out, "") << row[0];
    EXPECT_TRUE(has(run.err, "help: ")) << run.err;
    for (std::size_t i = 1; i < row.size(); ++i) EXPECT_TRUE(has(run.err, row[i])) << run.err;
  }
}

// Output

TEST_F(Reading, ReplacesNoInputAndLeavesNoHalfReport) {
  write("n/#c.log", chat(0, 59));
  write("bans", "x!*@*\n");
  write("report", "old");
  for (const std::string arguments : {"n -o n/*.log", "n --bans bans -o bans",
                                      "- -o 'n/#c.log' <'n/#c.log'", "n missing -o report"}) {
    EXPECT_EQ(shell("highwater scan " + arguments).status, 2) << arguments;
  }
  EXPECT_EQ(shell("trap '' XFSZ; ulimit -f 2; highwater events n -o report").status, 2);
  EXPECT_EQ(read("n/#c.log"), chat(0, 59));
  EXPECT_EQ(read("bans"), "x!*@*\n");
  EXPECT_EQ(read("report"), "old");
  EXPECT_EQ(shell("ls -A").out, "bans\nn\nreport\n");
}

TEST_F(Reading, TakesAClosedPipeForNoError) {
  write("log", lines("2024-06-02 10:00:00\tada\tline {0}", 1, 20'000));
  EXPECT_EQ(shell("(highwater events log; echo $? >&2) | head -n 1").err, "0\n");
}

TEST_F(Reading, LetsNoLogTextDriveATerminalOrASpreadsheet) {
  write("n\x1b[2J/#c.log",
        "[10:00:00] <ada> \x1b]0;x\x07\xC2\x9B\n[10:00:01] <ada> =2+3\n[10:00:01] <ada> @ada\n"
        "[10:00:01] <ada> -x\n\x1b[31mjunk\n");
  for (const std::string job : {"scan", "events --format text", "events --format csv"}) {
    const auto run = shell("highwater " + job + " . --flood '[2m]:5'");
    EXPECT_TRUE(has(run.out, "\\x1b")) << job;
    EXPECT_EQ((run.out + run.err).find_first_of("\x1b\x07\x9B"), std::string::npos) << job;
  }
  const std::string csv = shell("highwater events . --format csv --flood '[2m]:5'").out;
  for (const char* cell : {",'=2+3,", ",'@ada,", ",'-x,", ",'+m,", ",2,"}) {
    EXPECT_TRUE(has(csv, cell)) << cell;
  }
}

}  // namespace
}  // namespace highwater::testing
