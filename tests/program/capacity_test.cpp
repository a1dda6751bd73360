// What `capacity` counts. Its times are tested with a set clock, in tests/analyzer.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "matcher/mask.hpp"
#include "matcher/regex.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

Json capacity_json(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), {"capacity", "--format", "json"});
  const Run run = run_highwater(arguments, input);
  EXPECT_EQ(run.status, 0) << run.err;
  return Json::parse(run.out);
}

std::string line_at(int second, std::string_view rest, std::string_view sender = "ada!a@b.test") {
  return fmt::format("@time=2024-03-09T10:{:02}:{:02}.000Z :{} {}\n", second / 60, second % 60,
                     sender, rest);
}

std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

// 3,000 messages of random words from 40 hosts, after a join from each.
class CapacityCounts : public ::testing::Test {
 protected:
  CapacityCounts() {
    const std::vector<std::string> words{"buy", "zebrafish", "now", "ZEBRAFISH", "aaaa", "later"};
    const auto sender = [](auto n) { return fmt::format("n{0}!u@h{0}.isp{1}.test", n, n % 4); };
    std::mt19937 random(3);
    std::string text;
    for (int i = 0; i < 40; ++i) {
      text += line_at(0, "JOIN #a", senders.emplace_back(sender(i)));
    }
    for (int i = 0; i < 3000; ++i) {
      std::string& said = texts.emplace_back();
      for (int word = 0; word < 3; ++word) said += words[random() % words.size()] + " ";
      text += line_at(i, "PRIVMSG #a :" + said, senders.emplace_back(sender(random() % 40)));
    }
    log = dir.write("a.log", text);
  }

  const TempDir dir;
  std::vector<std::string> senders, texts;
  std::string log;
};

TEST_F(CapacityCounts, OfFiltersAreThoseOfAPlainLoop) {
  const std::string filters = dir.write("f.txt", "^zebrafish\n(.)\\1{3}\nunicorn\n");
  for (const auto& [name, ircd] :
       {std::pair{"unreal32", matcher::Ircd::kUnreal32}, {"unreal6", matcher::Ircd::kUnreal6}}) {
    const auto texts_with = [&, server = ircd](const std::string& pattern) {
      const matcher::Regex regex(pattern, server);
      return std::ranges::count_if(
          texts, [&](auto& text) { return regex.search(text) == matcher::Outcome::kMatch; });
    };
    // The sample is small, and the counts must not rest on it.
    const Json rules =
        capacity_json({log, "--filters", filters, "--ircd", name, "--sample", "20"})["rules"];
    ASSERT_EQ(rules.size(), 3U);
    for (const Json& rule : rules.items()) {
      EXPECT_EQ(rule["matches"].num(), texts_with(rule["pattern"].str())) << name;
      EXPECT_EQ(rule["server_tries"].num(), 3000) << name;
      EXPECT_LE(rule["server_timed"].num(), 20) << name;
      EXPECT_TRUE(rule["server_scaled"].flag()) << name;
    }
    EXPECT_EQ(rules.at(0)["candidates"].num(), texts_with("zebrafish")) << name;
    EXPECT_GT(rules.at(0)["candidates"].num(), rules.at(0)["matches"].num()) << name;
    EXPECT_EQ(rules.at(1)["candidates"].num(), 3000) << name << ": it has no text to be found by";
    EXPECT_EQ(rules.at(2)["candidates"].num(), 0) << name;
  }
}

TEST_F(CapacityCounts, OfBansAreThoseOfAPlainLoop) {
  const std::string bans = dir.write("b.txt", "*!*@*.isp1.test\nn?!*@*.isp2.test\n*!*@*.example\n");
  const Json rules = capacity_json({log, "--bans", bans, "--sample", "5000"})["rules"];
  ASSERT_EQ(rules.size(), 3U);
  for (const Json& rule : rules.items()) {
    const matcher::Mask mask(rule["pattern"].str());
    const auto matches = std::ranges::count_if(senders, [&](auto& s) { return mask.matches(s); });
    EXPECT_EQ(rule["matches"].num(), matches) << mask.pattern();
    EXPECT_GE(rule["candidates"].num(), matches) << mask.pattern();
    EXPECT_EQ(rule["server_tries"].num(), 3040) << mask.pattern();
    EXPECT_EQ(rule["server_timed"].num(), 3040) << mask.pattern();
    EXPECT_FALSE(rule["server_scaled"].flag()) << mask.pattern();
  }
  EXPECT_EQ(rules.at(2)["candidates"].num(), 0);
}

TEST(Capacity, HasTheMatchesOfAScanForEveryKindOfRule) {
  for (const std::string ircd : {"unreal32", "unreal6"}) {
    const std::vector<std::string> arguments{
        data_path("samples/irc/raw/story.irc"),
        data_path("samples/unrealircd/" + ircd + ".log"),
        "--ircd=" + ircd,
        "--rules=" + data_path("samples/rules/" + ircd + "/bans.conf").string(),
        "--rules=" + data_path("samples/rules/" + ircd + "/filters.conf").string(),
        "--bans=" + data_path("samples/rules/masks.txt").string()};
    const Json scanned = scan_json(arguments)["rules"];
    const Json costs = capacity_json(arguments)["rules"];
    ASSERT_EQ(costs.size(), scanned.size());
    std::int64_t matches = 0;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      const std::string& source = scanned.at(i)["source"].str();
      EXPECT_EQ(costs.at(i)["source"].str(), source);
      EXPECT_EQ(costs.at(i)["matches"].num(), scanned.at(i)["hits"].num()) << source;
      EXPECT_GE(costs.at(i)["candidates"].num(), scanned.at(i)["hits"].num()) << source;
      matches += costs.at(i)["matches"].num();
    }
    EXPECT_GT(matches, 0) << ircd;
  }
}

TEST(Capacity, TriesEachRuleOnlyOnTheLinesThatAServerWould) {
  const TempDir dir;
  const std::string log = line_at(0, "JOIN #a") + repeated(line_at(1, "PRIVMSG #a :hi"), 4) +
                          repeated(line_at(2, "PRIVMSG bob :hi"), 8) + line_at(3, "PART #a :bye");
  const std::string conf = dir.write("unrealircd.conf", R"(
      spamfilter { regex "x"; target channel; action block; reason "r"; };
      spamfilter { regex "y"; target { private; part; }; action block; reason "r"; };
      spamfilter { regex "z"; target topic; action block; reason "r"; };
      ban user { mask *@*.example; reason "r"; };)");
  const std::vector<std::string> arguments{"-", "--rules", conf, "--bans",
                                           dir.write("b.txt", "*!*@*.example\n")};
  const Json report = capacity_json(arguments, log);
  std::vector<std::int64_t> tries;
  for (const Json& rule : report["rules"].items()) tries.push_back(rule["server_tries"].num());
  EXPECT_EQ(tries, (std::vector<std::int64_t>{4, 9, 0, 1, 5}));
  EXPECT_NE(run_highwater({"capacity", "-", "--rules", conf}, log).out.find("leaves out 1 rule"),
            std::string::npos);
}

TEST(Capacity, AddsUpTheRatesOfAllLogs) {
  const TempDir dir;
  const auto said = [](int second, int count) {
    return repeated(line_at(second, "PRIVMSG #a :hi"), count);
  };
  const std::string one = dir.write("one/a.log", said(0, 1) + said(10, 9) + said(20, 6));
  const std::string two = dir.write("two/b.log", said(20, 7) + said(30, 8) + said(99, 169));
  const Json rate = capacity_json({one, two, "--until", "2024-03-09T10:01"})["rate"];
  EXPECT_EQ(rate["peak"].num(), 13);
  EXPECT_EQ(rate["peak_at_least"].num(), 13);
  EXPECT_EQ(rate["peak_time"].str(), "2024-03-09T10:00:20.000Z");
  EXPECT_EQ(rate["lines"].num(), 31);
  EXPECT_EQ(capacity_json({one, two})["rate"]["mean"].num(), 2);
}

TEST(Capacity, GivesThePeakOfMinuteStampsAsARange) {
  const std::string log = repeated("[10:00] <ada> hi\n", 130) + "[10:01] <ada> hi\n";
  const Json rate = capacity_json({"-"}, log)["rate"];
  EXPECT_EQ(rate["peak_at_least"].num(), 3);
  EXPECT_EQ(rate["peak"].num(), 130);
  EXPECT_NE(run_highwater({"capacity", "-"}, log).out.find("peak at 3 to 130 lines a second"),
            std::string::npos);
}

TEST(Capacity, TimesAScanForEachCountOfThreads) {
  const Json report = capacity_json({"-", "--threads", "5"}, line_at(0, "JOIN #a"));
  std::vector<std::int64_t> threads;
  for (const Json& row : report["throughput"].items()) threads.push_back(row["threads"].num());
  EXPECT_EQ(threads, (std::vector<std::int64_t>{1, 2, 4, 5}));
}

// The budget counts steps, so the search is cut off on any machine.
TEST(Capacity, FindsTheOneLineThatStallsAFilterOutsideTheSample) {
  const TempDir dir;
  const std::string calm = repeated(line_at(0, "PRIVMSG #a :hello"), 500);
  const std::string stall = line_at(1, "PRIVMSG #a :" + std::string(400, 'x') + " xxy");
  const Json report =
      capacity_json({"-", "--filters", dir.write("f.txt", "spam\n(xx?)+\\1y\n"), "--sample", "5"},
                    calm + stall + calm);
  EXPECT_TRUE(report["rules"].at(0)["mark"].is_null());
  EXPECT_FALSE(report["rules"].at(1)["mark"].is_null());
  EXPECT_EQ(report["server"]["slow_rules"].num(), 1);
}

TEST(Capacity, NeverSaysYesWithoutEvidence) {
  const TempDir dir;
  const std::string filters = dir.write("f.txt", "spam\n");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{data_path("samples/irc/raw/story.irc")}, "There is no rule to time"},
      {{dir.write("empty.log", ""), "--filters", filters}, "Unknown: no IRC traffic"},
      {{data_path("samples/news/spool"), "--filters", filters}, "Unknown: no IRC traffic"},
      {{dir.write("join.log", line_at(0, "JOIN #a")), "--filters", filters},
       "Unknown: the logs hold no line of a kind"},
      {{dir.write("bare.log", ":ada!a@b PRIVMSG #a :hi\n"), "--filters", filters},
       "Unknown: the lines have no time stamps"}};
  for (auto [arguments, lead] : cases) {
    EXPECT_EQ(capacity_json(arguments)["verdict"].str(), "unknown") << lead;
    arguments.insert(arguments.begin(), "capacity");
    EXPECT_TRUE(run_highwater(arguments).out.starts_with(lead)) << lead;
    arguments.insert(arguments.end(), {"--format", "html"});
    EXPECT_NE(run_highwater(arguments).out.find("<li>" + lead), std::string::npos) << lead;
  }
}

TEST(Capacity, RefusesBadInputAndOwnsUpToDamage) {
  const TempDir dir;
  const std::string log = dir.write("a.log", line_at(0, "JOIN #a"));
  EXPECT_EQ(run_highwater({"capacity", log, "--sample", "0"}).status, 2);
  const testing::Run bad = run_highwater({"capacity", log, "--filters", dir.write("f.txt", "(\n")});
  EXPECT_EQ(bad.status, 2);
  EXPECT_NE(bad.err.find("f.txt:1"), std::string::npos) << bad.err;
  const testing::Run cut = run_highwater({"capacity", log, dir.write("b.log.gz", "\x1f\x8b\x08")});
  EXPECT_EQ(cut.status, 3);
  EXPECT_NE(cut.out.find("This report is incomplete"), std::string::npos) << cut.out;
}

}  // namespace
}  // namespace highwater::testing
