// Which files are replayed as one, and in what order.
#include "tests/program/reading.hpp"

namespace highwater::testing {
namespace {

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

TEST_F(Reading, JudgesEachDayByAllOfItsHeadWhateverWroteTheDayBefore) {
  const std::string znc = lines("[10:00:0{0}] *** Joins: u{0} (a@b.test)", 0, 7);
  const std::string mirc = lines("[11:00:{0:02}] * u{0} (a@b.test) has joined #c", 0, 31);
  write("net/#c/2024-06-01.log", znc);
  write("net/#c/2024-06-02.log", znc + mirc);
  write("net/#c/2024-06-03.log", znc);
  EXPECT_EQ(column("kind", "net"), Texts(56, "join"));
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

}  // namespace
}  // namespace highwater::testing
