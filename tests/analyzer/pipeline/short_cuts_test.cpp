// Whole scans with and without the short cuts, on logs so crowded that every reason to decline one
// comes up.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "analyzer/pipeline/scan.hpp"
#include "analyzer/report/scan_report.hpp"
#include "analyzer/rules/rule_file.hpp"
#include "tests/support/files.hpp"

namespace highwater::pipeline {
namespace {

using matcher::Ircd;
using Texts = std::vector<std::string>;

struct Logger {
  std::string file;
  Texts messages;
  Texts others;
};

// {0} is the clock, {1} a nick, {2} a host, {3} a channel, {4} another nick and {5} a mode.
const std::vector<Logger> kLoggers{
    {"net.irc",
     {"@time=2024-06-02T{0}.000Z :{1}!u@{2} PRIVMSG {3} :hello",
      "@time=2024-06-02T{0}.000Z;account=a :{1}!u@{2} PRIVMSG {3} :\001ACTION waves\001"},
     {"@time=2024-06-02T{0}.000Z :{1}!u@{2} JOIN {3}",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} PART {3}",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} QUIT :bye",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} QUIT :a.test b.test",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} NICK {4}",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} KICK {3} {4} :out",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} MODE {3} {5}",
      "@time=2024-06-02T{0}.000Z :{1}!u@{2} PRIVMSG {3} :spam",
      "@time=2024-06-02T{0}.000Z :irc.test PRIVMSG {3} :hello"}},
    {"net/#0/2024-06-02.log",
     {"[{0}] <{1}> hello", "[{0}] <{1}> hello again", "[{0}] * {1} waves"},
     {"[{0}] *** Joins: {1} (u@{2})", "[{0}] *** Parts: {1} (u@{2}) ()",
      "[{0}] *** Quits: {1} (u@{2}) (bye)", "[{0}] *** {1} is now known as {4}",
      "[{0}] *** {1} sets mode: {5}", "[{0}] <@{1}> hello", "[{0}] <{1}> spam",
      "[{0}] <***> Buffer Playback..."}},
    {"net/#0.2024-06-02.log",
     {"{0:.5} < {1}> hello", "{0:.5} <+{1}> hello again"},
     {"{0:.5} -!- {1} [u@{2}] has joined #0", "{0:.5} -!- {1} [u@{2}] has quit [bye]",
      "{0:.5} -!- mode/#0 [{5}] by {1}", "{0:.5} <@{1}> hello", "{0:.5} < {1}> spam"}},
};

std::string random_log(const Logger& logger, std::mt19937& random) {
  const auto any_of = [&](const Texts& texts) { return texts[random() % texts.size()]; };
  const Texts modes{"+m",
                    "-m",
                    "-m",
                    "-m",
                    "+v n1",
                    "+o n2",
                    "-o n2",
                    "+e ~flood:*:*!*@h3.test",
                    "-e ~flood:*:*!*@h3.test"};
  std::string log;
  std::size_t second = 0;
  for (int line = 0; line < 2500; ++line) {
    second += random() % 100 == 0 ? 200 : random() % 3;
    const std::size_t person = random() % 8;
    const std::size_t host = random() % 50 == 0 ? random() % 8 : person;
    // Channels 0 and 8 share a place among a user's guesses.
    const std::size_t channel = line < 9 ? line : random() % 3 * 4;
    const std::string other = fmt::format("n{}", random() % 8);
    const std::string mode = any_of(modes);
    const std::string pattern = any_of(random() % 8 == 0 ? logger.others : logger.messages);
    log +=
        fmt::format(fmt::runtime(pattern + "\n"),
                    fmt::format("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60),
                    fmt::format("n{}", person), fmt::format("h{}.test", host),
                    fmt::format("#{}", channel), other, mode);
  }
  return log;
}

std::string report_of(const Options& options, const rules::RuleSet& rules) {
  std::string json;
  const auto out = report::json_emitter([&](std::string_view part) { json += part; },
                                        report::JsonLayout::kReport);
  emit(report::ScanReport{{.policy = options.policy}, rules, scan(options, rules)}, *out);
  out->finish();
  return json;
}

std::string spamfilter(std::string_view action) {
  return fmt::format(
      "spamfilter {{ match-type regex; match spam; target channel; action {}; ban-time 1m; }}\n",
      action);
}

struct Case {
  Ircd ircd;
  std::string flood;
  std::string config;
};

const std::vector<Case> kCases{
    {Ircd::kUnreal32, "[8m#m1,3j#i1,2n#N1]:15", ""},
    {Ircd::kUnreal32, "[3t]:15", ""},
    {Ircd::kUnreal6, "[8m#M1,2n#N1]:15", spamfilter("block")},
    {Ircd::kUnreal6, "[2r#d]:15", ""},
    {Ircd::kUnreal6, "[9m#m1]:15", spamfilter("gline")},
    {Ircd::kUnreal6, "[9m#m1]:15", spamfilter("tempshun")},
    {Ircd::kUnreal6, "[9m#m1]:15", spamfilter("kill") + "deny channel { channel \"#4\"; }\n"},
};

std::vector<rules::Rule> rules_of(const Case& row, const testing::TempDir& dir) {
  // The second is undecided for n6, whose IP address no log shows.
  const std::string bans = dir.write("bans.txt", "*!*@h5.test\nn6!*@10.0.0.1\nn4!*@*\n");
  auto all = rules::read_rule_file(bans, rules::RuleFlag::kBans, row.ircd).rules;
  if (row.config.empty()) return all;
  const auto more = rules::read_rule_file(dir.write("unrealircd.conf", row.config),
                                          rules::RuleFlag::kRules, row.ircd);
  EXPECT_FALSE(more.rules.empty());
  all.insert(all.end(), more.rules.begin(), more.rules.end());
  return all;
}

TEST(ShortCuts, ChangeNoReport) {
  std::mt19937 random(1);
  for (const Case& row : kCases) {
    for (const Logger& logger : kLoggers) {
      const testing::TempDir dir;
      const rules::RuleSet rules(rules_of(row, dir), row.ircd);
      // Small blocks, so that the parser sees the seats that the replay has left.
      Options options{.paths = {dir.write(logger.file, random_log(logger, random))},
                      .policy = {.ircd = row.ircd,
                                 .flood = replay::parse_flood(row.flood, row.ircd),
                                 .throttle = replay::Throttle{1, 30}},
                      .block_size = 2048};
      const std::string quick = report_of(options, rules);
      options.takes_short_cuts = false;
      EXPECT_EQ(quick, report_of(options, rules)) << logger.file << row.flood << row.config;
      EXPECT_NE(quick.find("\"unparsed\": 0"), std::string::npos) << logger.file;
    }
  }
}

}  // namespace
}  // namespace highwater::pipeline
