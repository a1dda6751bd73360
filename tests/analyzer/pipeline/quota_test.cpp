// The real quota takes gigabytes to fill, so these set a small one.
#include "analyzer/replay/quota.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "analyzer/pipeline/scan.hpp"
#include "tests/support/files.hpp"

namespace highwater::pipeline {
namespace {

struct Case {
  std::string_view rule;
  replay::Quota quota;
  std::vector<std::string_view> lines;
  std::uint64_t messages;
  std::string_view damage;
};

const std::vector<Case> kCases{
    {"a quota that is just filled is no damage",
     {.channels = 2, .nicks = 2, .memberships = 2},
     {"a PRIVMSG #1 :x", "a PRIVMSG #2 :x", "b PRIVMSG #2 :x", "a PRIVMSG #1 :x"},
     4,
     ""},
    {"the channels that found room go on",
     {.channels = 2},
     {"a PRIVMSG #1 :x", "a PRIVMSG #2 :x", "a PRIVMSG #3 :x", "a JOIN #4", "b PRIVMSG #1 :x"},
     3,
     "line 3: this line and 1 more are left out, past the limit of 2 channels in a stream"},
    {"the nicks that found room go on, also under a new name",
     {.nicks = 2},
     {"a PRIVMSG #1 :x", "b PRIVMSG #1 :x", "c PRIVMSG #1 :x", "a NICK d", "d PRIVMSG #1 :x"},
     3,
     "line 3: this line is left out, past the limit of 2 nicks in a stream"},
    {"a mode takes room, but none past the quota",
     {.nicks = 2},
     {"a MODE #1 +ooo b c d", "b PRIVMSG #1 :x", "c PRIVMSG #1 :x"},
     1,
     "line 3: this line is left out, past the limit of 2 nicks in a stream"},
    {"memberships are each nick's own, and a quit frees them",
     {.memberships = 2},
     {"a JOIN #1", "a JOIN #2", "a PRIVMSG #3 :x", "b PRIVMSG #3 :x", "a PRIVMSG #2 :x",
      "a QUIT :bye", "a PRIVMSG #3 :x"},
     3,
     "line 3: this line is left out, past the limit of 2 channels for one nick"},
};

std::string raw_log(const std::vector<std::string_view>& lines) {
  std::string log;
  for (const std::string_view line : lines) {
    log += fmt::format("@time=2024-06-02T10:00:00.000Z :{}!u@h{}\n", line[0], line.substr(1));
  }
  return log;
}

TEST(Quota, LeavesOutTheSameLinesAtAnyBlockSize) {
  const rules::RuleSet no_rules({}, matcher::Ircd::kUnreal32);
  const testing::TempDir dir;
  for (const Case& row : kCases) {
    for (const std::size_t block_size : {1, 1 << 16}) {
      const Result result = scan({.paths = {dir.write("log", raw_log(row.lines))},
                                  .quota = row.quota,
                                  .block_size = block_size},
                                 no_rules);
      const auto messages = static_cast<std::size_t>(model::Kind::kMessage);
      EXPECT_EQ(result.events.at(messages), row.messages) << row.rule;
      const std::vector<Damage>& damaged = result.input.damaged;
      EXPECT_EQ(damaged.empty() ? "" : damaged[0].reason, row.damage) << row.rule;
    }
  }
}

TEST(Quota, LeavesOutTheTalkOfAWindowWhoseChannelFoundNoRoom) {
  std::string log = "23:26 -!- bob [b@h] has joined #c\n23:26 < bob> hi\n23:26 < bob> hi\n";
  log += "23:27 -!- Irssi: #newer: Total of 3 nicks\n";
  for (int i = 0; i < 100; ++i) log += "23:27 < bob> hi\n";
  const testing::TempDir dir;
  const Result result = scan({.paths = {dir.write("#c.log", log)}, .quota = {.channels = 1}},
                             rules::RuleSet({}, matcher::Ircd::kUnreal32));
  EXPECT_EQ(result.events.at(static_cast<std::size_t>(model::Kind::kMessage)), 2);
  EXPECT_EQ(result.input.damaged.size(), 1);
}

}  // namespace
}  // namespace highwater::pipeline
