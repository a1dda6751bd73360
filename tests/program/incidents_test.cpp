// Incidents, suggested bans and `tune`, on the sample story, public logs and logs made here.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "matcher/mask.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Names = std::multiset<std::string>;

std::string story(std::string_view logger) { return data_path("samples/irc") / logger; }

Names incidents_in(const Json& report) {
  Names names;
  for (const Json& incident : report["incidents"].items()) names.insert(incident["kind"].str());
  return names;
}

const Json& find_row(const Json& list, std::string_view key, std::string_view value) {
  for (const Json& row : list.items()) {
    if (row[key].str() == value) return row;
  }
  throw std::runtime_error("no row has " + std::string(value));
}

// A raw log of one day in #c, whose lines may be added in any order.
class Log {
 public:
  void add(int second, std::string_view nick, std::string_view rest, std::string_view host = "") {
    lines_.emplace(
        second,
        fmt::format("@time=2024-06-01T{:02}:{:02}:{:02}.000Z :{}!~{}@{} {}\n", second / 3600,
                    second / 60 % 60, second % 60, nick, nick,
                    host.empty() ? std::string(nick) + ".example.org" : std::string(host), rest));
  }

  void say(int second, std::string_view nick, std::string_view text, std::string_view host = "") {
    add(second, nick, "PRIVMSG #c :" + std::string(text), host);
  }

  // Ordinary talk and joins at random times, at these rates a minute.
  void chatter(int minutes, int users, int messages, int joins) {
    for (int i = 0; i < minutes * messages; ++i) {
      say(pick(minutes * 60), fmt::format("regular{}", pick(users)),
          fmt::format("w{} w{} w{} w{}", pick(9000), pick(9000), pick(9000), pick(9000)));
    }
    for (int i = 0; i < minutes * joins; ++i)
      add(pick(minutes * 60), fmt::format("guest{}x", i), "JOIN #c");
  }

  int pick(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

  std::string text() const {
    std::string all;
    for (const auto& [second, line] : lines_) all += line;
    return all;
  }

  Json scan() const { return scan_json({"-"}, text()); }

 private:
  std::multimap<int, std::string> lines_;
  std::mt19937 random_{11};
};

Json tune_json(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), {"tune", "--format", "json"});
  return Json::parse(run_highwater(arguments, input).out);
}

TEST(Incidents, AreThePlantedPhasesOfTheStoryAndNothingElse) {
  for (const std::string logger : {"raw", "weechat", "znc", "irssi", "eggdrop", "hexchat"}) {
    Names expected{"netsplit",      "netsplit",   "join-flood",
                   "message-flood", "nick-flood", "join-part-cycling"};
    if (logger != "znc" && logger != "irssi") expected.insert("ctcp-flood");
    const Json report = scan_json({story(logger)});
    EXPECT_EQ(incidents_in(report), expected) << logger;
    const Json& joins = find_row(report["incidents"], "kind", "join-flood");
    EXPECT_EQ(joins["events"].num(), 24) << logger;
    EXPECT_EQ(joins["sources"].num(), 24) << logger;
  }
}

TEST(SuggestedBans, CoverTheStorysJoinFloodAndHitNobodyElse) {
  std::map<std::string, bool> is_clone;
  std::set<std::string> clone_hosts;
  const std::vector<Json> events = read_json_lines(story("story.jsonl"));
  for (const Json& event : events) {
    if (event["phase"].str() == "join-flood") clone_hosts.insert(event["host"].str());
  }
  for (const Json& event : events) {
    if (event["host"].is_null()) continue;
    is_clone[event["nick"].str() + "!" + event["user"].str() + "@" + event["host"].str()] =
        clone_hosts.contains(event["host"].str());
  }
  for (const std::string logger : {"raw", "weechat", "znc", "irssi", "eggdrop", "hexchat"}) {
    const Json report = scan_json({story(logger)});
    const Json& bans = find_row(report["incidents"], "kind", "join-flood")["suggested_bans"];
    EXPECT_LE(bans.size(), 5U) << logger;
    for (const auto& entry : is_clone) {
      const auto matches = [&](const Json& ban) {
        return matcher::Mask(ban["mask"].str()).matches(entry.first);
      };
      EXPECT_EQ(std::ranges::any_of(bans.items(), matches), entry.second)
          << logger << ": " << entry.first;
    }
  }
}

TEST(SuggestedBans, SpareARegularOnTheClonesNetwork) {
  for (const bool has_neighbour : {false, true}) {
    Log log;
    log.chatter(30, 8, 3, 0);
    for (int i = 0; i < 5 && has_neighbour; ++i)
      log.say(i * 200, "neighbour", "hm", "198.51.100.200");
    for (int i = 0; i < 12; ++i) {
      log.add(1500 + i / 4, std::string(static_cast<std::size_t>(i + 1), 'z') + "q", "JOIN #c",
              fmt::format("198.51.100.{}", i % 4));
    }
    const Json report = log.scan();
    const Json& bans = find_row(report["incidents"], "kind", "join-flood")["suggested_bans"];
    ASSERT_EQ(bans.size(), has_neighbour ? 4U : 1U);
    EXPECT_EQ(bans.at(0)["mask"].str(), has_neighbour ? "*!*@198.51.100.0" : "*!*@198.51.100.*");
    EXPECT_EQ(bans.at(0)["caught"].num(), has_neighbour ? 3 : 12);
    EXPECT_EQ(bans.at(0)["bystanders"].num(), 0);
  }
}

TEST(Incidents, AreJudgedAgainstTheChannelsOwnTraffic) {
  const auto scan_with_burst = [](int users, int messages, int joins, int burst) {
    Log log;
    log.chatter(40, users, messages, joins);
    for (int i = 0; i < burst; ++i)
      log.add(1500 + i * 8 / burst, fmt::format("clone{}", i), "JOIN #c");
    return incidents_in(log.scan());
  };
  EXPECT_EQ(scan_with_burst(8, 2, 0, 12), Names{"join-flood"});
  EXPECT_EQ(scan_with_burst(2000, 200, 60, 0), Names{});
  EXPECT_EQ(scan_with_burst(2000, 200, 60, 12), Names{});
  EXPECT_EQ(scan_with_burst(2000, 200, 60, 120), Names{"join-flood"});
}

TEST(Incidents, DoNotDependOnTheFloodSetting) {
  EXPECT_EQ(incidents_in(scan_json({story("raw"), "--flood", "[2j,2m]:60"})),
            incidents_in(scan_json({story("raw")})));
}

TEST(SpamWave, IsFoundOverHoursWithAFilterAndItsFalseHits) {
  Log log;
  log.chatter(300, 8, 1, 0);
  for (int i = 0; i < 7; ++i) {
    log.say(1000 + i * 2400, fmt::format("passer{}", i),
            fmt::format("claim your (free) coins at win.example.com {}", 77 * i));
  }
  log.say(17000, "regular1",
          "lol who keeps on saying claim your (free) coins at win.example.com in here, and why do "
          "we let them");
  const Json report = log.scan();
  ASSERT_EQ(incidents_in(report), Names{"spam-wave"});
  const Json& wave = report["incidents"].at(0);
  EXPECT_EQ(wave["sources"].num(), 7);
  EXPECT_EQ(wave["suggested_filters"].at(0)["pattern"].str(),
            R"(claim your \(free\) coins at win\.example\.com)");
  EXPECT_EQ(wave["suggested_filters"].at(0)["false_hits"].num(), 1);
}

TEST(SpamWave, IsNotMadeOfGreetingsOrOfOneBotsLines) {
  Log log;
  log.chatter(120, 8, 1, 0);
  for (int i = 0; i < 12; ++i) {
    log.say(300 + i * 500, fmt::format("early{}", i),
            "good morning everyone, how are you all doing today?");
    log.say(320 + i * 500, "buildbot", "nightly build finished, see https://ci.example.org/latest");
    log.say(340 + i * 500, fmt::format("asker{}", i),
            fmt::format("here is my paste https://paste.example.org/{}", 1000 + i));
  }
  EXPECT_EQ(incidents_in(log.scan()), Names{});
}

TEST(SpamWave, IsNotMadeOfAChannelsStockRemarks) {
  for (const int users : {12, 2000}) {
    Log log;
    for (int i = 0; i < 1500; ++i) {
      const int remark = log.pick(30);
      log.say(log.pick(3600), fmt::format("user{}", log.pick(users)),
              fmt::format("build{0} broke test{0} on branch{0} again", remark));
    }
    EXPECT_EQ(incidents_in(log.scan()), Names{}) << users;
  }
}

TEST(SpamWave, MayHaveSeveralLinesFromEachSource) {
  Log log;
  log.chatter(120, 8, 1, 0);
  for (int i = 0; i < 5; ++i) {
    for (int part = 0; part < 7; ++part) {
      log.say(600 + i * 900 + part * 4, fmt::format("preacher{}", i),
              fmt::format("truth{0} about staff{0} revealed{0} today", part));
    }
  }
  EXPECT_EQ(incidents_in(log.scan()).count("spam-wave"), 7U);
}

TEST(Netsplit, IsNeverAJoinFloodHoweverLateItEnds) {
  Log log;
  for (int i = 0; i < 30; ++i) {
    const std::string nick = fmt::format("user{}", i);
    log.add(i * 100, nick, "JOIN #c");
    log.add(4000, nick, "QUIT :hub.example.net leaf.example.net");
    log.add(30000, nick, "JOIN #c");
  }
  const Json report = log.scan();
  ASSERT_EQ(incidents_in(report), Names{"netsplit"});
  EXPECT_EQ(report["incidents"].at(0)["events"].num(), 60);
  EXPECT_EQ(report["incidents"].at(0)["suggested_bans"].size(), 0U);
}

TEST(Incidents, AreFoundInPublicLogs) {
  if (!std::filesystem::exists(public_path("irc"))) GTEST_SKIP() << "the public logs are absent";
  const Json flooded = scan_json({public_path("irc/ubuntu/2006")});
  const Json& flood = find_row(flooded["incidents"], "kind", "message-flood");
  EXPECT_EQ(flood["start"].str(), "2006-12-20T05:12:00.000Z");
  EXPECT_EQ(flood["events"].num(), 168);
  EXPECT_EQ(flood["sources"].num(), 14);
  EXPECT_EQ(incidents_in(scan_json({public_path("irc/duraspace/2011-02-23.log")})),
            Names{"netsplit"});
  EXPECT_EQ(incidents_in(scan_json({public_path("irc/ubuntu/2015")})), Names{});
}

TEST(Tune, GivesMarksBelowWhichALimitFires) {
  const TempDir dir;
  int checked = 0;
  for (const std::string seed : {"1", "2"}) {
    const std::string archive = dir.path() / seed;
    ASSERT_EQ(run_highwater(
                  {"generate", "-o", archive, "--size", "400K", "--seed", seed, "--channels", "2"})
                  .status,
              0);
    const Json report = tune_json({archive + "/logs", "--seconds", "3,20"});
    for (const Json& channel : report["channels"].items()) {
      for (const Json& mark : channel["peaks"].items()) {
        const auto fires = [&](std::int64_t limit) {
          const Json replay = scan_json(
              {archive + "/logs", "--channel", channel["channel"].str(), "--flood",
               fmt::format("[{}{}]:{}", limit, mark["type"].str(), mark["seconds"].num())});
          return replay["fired"].size() != 0;
        };
        const std::int64_t count = mark["count"].num();
        EXPECT_FALSE(fires(count)) << mark["type"].str() << " " << count;
        EXPECT_TRUE(count == 1 || fires(count - 1)) << mark["type"].str() << " " << count;
        EXPECT_LE(mark["quiet_count"].num(), count);
        ++checked;
      }
    }
  }
  EXPECT_GE(checked, 30);
}

// The counters of idle users are swept out as a crowd passes through.
TEST(Tune, KeepsOneUsersCountWhileThousandsOfOthersSpeak) {
  Log log;
  for (int i = 0; i < 6000; ++i) {
    const std::string nick = fmt::format("passer{}", i);
    log.add(i / 50, nick, "JOIN #c");
    log.say(i / 50, nick, "hello");
  }
  for (int i = 0; i < 6; ++i) {
    log.say(60 + 9 * i, "talker", fmt::format("line {}", i));
    log.add(20 * i, "cycler", "JOIN #c");
    log.add(20 * i + 1, "cycler", "PART #c");
  }
  const Json report = tune_json({"-", "--seconds", "50"}, log.text());
  const Json& channel = report["channels"].at(0);
  EXPECT_EQ(find_row(channel["peaks"], "type", "t")["count"].num(), 6);
  EXPECT_EQ(channel["throttle_peaks"].items().back()["count"].num(), 6);
}

TEST(Tune, AdvisesLimitsThatStopTheStorysFloodEarlyAndOnlyThat) {
  for (const std::string logger : {"raw", "weechat", "znc", "irssi", "eggdrop", "hexchat"}) {
    SCOPED_TRACE(logger);
    const bool has_seconds = logger != "irssi";
    const Json report = tune_json({story(logger)});
    ASSERT_EQ(report["channels"].size(), 2U);
    for (const Json& channel : report["channels"].items()) {
      EXPECT_EQ(channel["missed"].num(), 0);
      EXPECT_EQ(channel["false_fires"].num(), 0);
    }
    const Json& lobby = report["channels"].at(0);
    const Json flooded =
        scan_json({story(logger), "--channel", "#lobby", "--flood", lobby["flood"].str()});
    ASSERT_NE(flooded["fired"].size(), 0U);
    EXPECT_LE(flooded["fired"].at(0)["time"].str(), "2024-03-09T23:59:56");
    for (const Json& firing : flooded["fired"].items()) {
      EXPECT_GE(firing["time"].str(), has_seconds ? "2024-03-09T23:59:52" : "2024-03-09T23:59");
      EXPECT_LE(firing["time"].str(), "2024-03-10T00:00:35");
      EXPECT_FALSE(firing["stays_locked"].flag());
    }
    const Json throttled =
        scan_json({story(logger), "--throttle", report["channels"].at(1)["throttle"].str()});
    EXPECT_NE(throttled["fired"].size(), 0U);
    for (const Json& firing : throttled["fired"].items()) EXPECT_EQ(firing["nick"].str(), "yoyo`");
  }
}

TEST(Tune, TakesAMarkedFloodOutOfTheQuietMark) {
  Log log;
  log.chatter(30, 8, 2, 0);
  for (int i = 0; i < 7; ++i) log.add(900, fmt::format("few{}", i), "JOIN #c");
  const auto quiet_joins = [&](std::vector<std::string> flags) {
    flags.insert(flags.end(), {"-", "--seconds", "10"});
    return find_row(tune_json(flags, log.text())["channels"].at(0)["peaks"], "type",
                    "j")["quiet_count"]
        .num();
  };
  EXPECT_EQ(quiet_joins({}), 7);
  EXPECT_EQ(quiet_joins({"--incident", "2024-06-01T00:14:50..2024-06-01T00:15:10"}), 0);
}

TEST(Tune, ScoresTheLimitsThatAreGivenBesideItsAdvice) {
  const Json alone = tune_json({story("raw")})["channels"].at(0);
  const auto lobby_with = [](const std::string& flood) {
    return tune_json({story("raw"), "--flood", flood})["channels"].at(0);
  };
  const Json loose = lobby_with("[900j]:15");
  EXPECT_EQ(loose["flood"].str(), alone["flood"].str());
  EXPECT_EQ(loose["given"]["missed"].num(), std::ssize(alone["floods"].items()));
  EXPECT_EQ(lobby_with(alone["flood"].str())["given"]["caught"].num(), alone["caught"].num());
  EXPECT_GT(lobby_with("[1m#m1]:60")["given"]["false_fires"].num(), 0);
}

TEST(Tune, CallsNoFloodCaughtThatAnotherTypesLimitLetsThrough) {
  Log log;
  log.chatter(30, 8, 2, 0);
  for (int i = 0; i < 40; ++i) {
    log.add(900 + i / 10, fmt::format("clone{}", i), "JOIN #c");
    if (i % 4 == 0) log.say(900 + i / 10, fmt::format("clone{}", i), "hi");
  }
  const Json given = tune_json({"-", "--flood", "[8m]:5"}, log.text())["channels"].at(0)["given"];
  EXPECT_EQ(given["caught"].num(), 0);
  EXPECT_EQ(given["possibly_caught"].num(), 1);
}

TEST(Tune, SaysWhenTheLogIsTooShort) {
  Log log;
  log.say(1, "ada", "hello");
  for (const std::string& text : {std::string(), log.text()}) {
    const testing::Run run = run_highwater({"tune", "-"}, text);
    EXPECT_EQ(run.status, 0);
    EXPECT_TRUE(run.out.starts_with("No limit can be advised")) << run.out;
  }
}

}  // namespace
}  // namespace highwater::testing
