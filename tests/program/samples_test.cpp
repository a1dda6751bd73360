// One story as every logger wrote it, and real archives, through the real program.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Texts = std::vector<std::string>;

constexpr const char* kBothLimits = "[12j#i1,30m#m1]:15";

std::string sample(const std::string& name) { return data_path("samples/irc/" + name); }

const Json& expected() {
  static const Json json = read_json(sample("expected.json"));
  return json;
}

bool has_minutes(const std::string& logger) {
  return expected()[logger]["resolution"].str() == "minute";
}

std::string text_of(const Json& row, std::string_view key) {
  return row.has(key) && !row[key].is_null() ? row[key].str() : "";
}

Texts firings_of(const Json& report) {
  Texts firings;
  for (const Json& row : report["fired"].items()) {
    firings.push_back(fmt::format("{} {} {} {}", row["time"].str().substr(0, 19),
                                  row["channel"].str(), row["action"].str(),
                                  row["certain"].flag() ? "certain" : "possible"));
  }
  return firings;
}

// What does not depend on how the lines were stored.
Texts answer_of(const std::string& path) {
  const Json report = scan_json({path, "--flood", kBothLimits});
  Texts answer = firings_of(report);
  for (const Json& count : report["events"].items()) answer.push_back(std::to_string(count.num()));
  answer.push_back(fmt::format("{} blocked, {} to {}", report["blocked"].num(),
                               report["input"]["first"].str(), report["input"]["last"].str()));
  return answer;
}

TEST(Samples, GiveTheirCountsWithNoLineLeftOver) {
  ASSERT_EQ(expected().size(), 14U);
  for (const std::string& logger : expected().keys()) {
    const Json report = scan_json({sample(logger)});
    const Json& counts = expected()[logger]["counts"];
    for (const std::string& kind : counts.keys()) {
      EXPECT_EQ(report["events"][kind].num(), counts[kind].num()) << logger << " " << kind;
    }
    EXPECT_EQ(report["input"]["unparsed"].num(), 0) << logger;
    EXPECT_EQ(report["input"]["damaged"].size(), 0U) << logger;
  }
}

// Loggers strip formatting and mangle Latin-1, so only the other texts can be compared.
bool is_kept_by_all(const std::string& text) {
  return !text.starts_with("[nolog]") && text.find("NOT LOGGED") == std::string::npos &&
         std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

void check_story(const std::string& folder, const std::string& logger, Texts flags) {
  SCOPED_TRACE(folder + logger);
  const std::size_t time_size = has_minutes(logger) ? 16 : 19;
  const auto key_of = [&](const Json& row) {
    return row["time"].str().substr(0, time_size) + " " + row["nick"].str() + " " +
           row["text"].str();
  };
  const auto is_compared = [](const Json& row) {
    return row["kind"].str() == "message" && is_kept_by_all(row["text"].str());
  };
  flags.push_back(sample(folder + logger));
  std::map<std::string, std::string> host_by_key;
  for (const Json& row : events_json(flags)) {
    if (is_compared(row)) host_by_key[key_of(row)] = text_of(row, "host");
  }
  std::size_t told = 0;
  std::map<std::string, std::string> last_words;
  for (const Json& row : read_json_lines(sample(folder + "story.jsonl"))) {
    if (!is_compared(row)) continue;
    const std::string words = row["nick"].str() + " " + row["text"].str();
    const bool is_repeat = std::exchange(last_words[text_of(row, "channel")], words) == words;
    if (is_repeat && logger == "eggdrop") continue;  // It loses their times.
    const auto found = host_by_key.find(key_of(row));
    ASSERT_TRUE(found != host_by_key.end()) << key_of(row);
    ++told;
    if (!found->second.empty()) {
      EXPECT_EQ(found->second, row["host"].str()) << key_of(row);
    }
  }
  EXPECT_GT(told, 2U);
}

TEST(Samples, TellTheStory) {
  for (const std::string& logger : expected().keys()) check_story("", logger, {});
}

TEST(Samples, TellTheStoryWhileTheClocksGoBack) {
  for (const char* logger :
       {"hexchat", "ii", "irssi", "konversation", "limnoria", "raw", "weechat", "znc"}) {
    check_story("dst-de/", logger, {"--tz", "Europe/Berlin"});
  }
  check_story("dst-de/", "eggdrop", {"--tz", "Europe/Berlin", "--date", "2024-10-27"});
}

TEST(Samples, KeepTheirOwnZoneWhateverTzSays) {
  for (const char* logger : {"raw", "ii", "konversation", "thelounge", "textual"}) {
    const Json report = scan_json({sample(logger), "--tz", "Asia/Tokyo", "--flood", kBothLimits});
    EXPECT_EQ(firings_of(report), firings_of(scan_json({sample("raw"), "--flood", kBothLimits})))
        << logger;
  }
}

// The story has a netsplit from which 14 users return at once, so this holds its return harmless.
TEST(Samples, FireAsTheRawLogDoes) {
  for (const char* flood : {"[12j#i1]:15", "[30m#m1]:15"}) {
    const Texts truth = firings_of(scan_json({sample("raw"), "--flood", flood}));
    ASSERT_EQ(truth.size(), 1U);
    for (const std::string& logger : expected().keys()) {
      const Texts found = firings_of(scan_json({sample(logger), "--flood", flood}));
      if (!has_minutes(logger)) {
        EXPECT_EQ(found, truth) << logger;
        continue;
      }
      const auto is_true = [&](const std::string& firing) {
        return firing.starts_with(truth[0].substr(0, 16));
      };
      EXPECT_TRUE(std::ranges::any_of(found, is_true)) << logger << " " << flood;
      for (const std::string& firing : found) {
        EXPECT_TRUE(is_true(firing) || firing.ends_with("possible")) << logger << " " << firing;
      }
    }
  }
}

TEST(Samples, HaveNothingBlockedWithNoRuleAndNoLimit) {
  for (const Texts& limits : {Texts{"--flood", "[999j]:1"}, Texts{"--profile", "off"}}) {
    for (const char* path : {"samples/irc", "samples/unrealircd", "formats"}) {
      const Json report = scan_json({data_path(path), limits[0], limits[1]});
      EXPECT_GT(report["events"]["join"].num(), 0);
      EXPECT_EQ(report["blocked"].num() + report["possibly_blocked"].num(), 0) << path;
    }
  }
}

TEST(Samples, GiveTheSameAnswerWhenTheirEventsAreScanned) {
  const TempDir dir;
  for (const std::string& logger : expected().keys()) {
    const std::string rows = dir.write("rows", run_highwater({"events", sample(logger)}).out);
    EXPECT_EQ(answer_of(rows), answer_of(sample(logger))) << logger;
  }
}

TEST(Samples, GiveTheSameBytesForAnyThreadsAndBlocks) {
  const TempDir dir;
  const std::string bans = dir.write("bans", "*!*@*.example.com\n*!~*@*\n");
  const std::string filters = dir.write("filters", "free\n[0-9]{3}\n");
  for (const Texts& job : {Texts{"scan", "--format", "json"}, Texts{"scan", "--all"},
                           Texts{"events"}, Texts{"scan", "--format", "csv"}}) {
    const auto output = [&](const char* threads, const char* block) {
      Texts arguments = job;
      arguments.insert(arguments.end(),
                       {sample(""), data_path("formats"), data_path("samples/unrealircd"), "--bans",
                        bans, "--filters", filters, "--flood", "[5j#i1,9m#m1,4t]:15", "--throttle",
                        "2:60", "--threads", threads, "--block-size", block});
      return run_highwater(arguments).out;
    };
    const std::string one = output("1", "1000000");
    EXPECT_GT(one.size(), 1000U);
    EXPECT_TRUE(output("2", "1000000") == one) << job.back();
    EXPECT_TRUE(output("8", "64") == one) << job.back();
    EXPECT_TRUE(output("2", "777") == one) << job.back();
  }
}

TEST(Samples, GiveTheSameAnswerWhenSavedAnotherWay) {
  // Each is a filter for every file. Those that need valid UTF-8 come last.
  const Texts ways{"sed 's/\\r*$/\\r/'",
                   "sed G",
                   "sed '1i Log of our channel'",
                   "head -c -1",
                   "gzip",
                   "(printf '\\357\\273\\277'; cat)",
                   "iconv -f utf-8 -t utf-16",
                   "iconv -f utf-8 -t utf-16be"};
  const std::set<std::string> in_latin1{"raw", "znc", "eggdrop", "ii"};
  for (const std::string& logger : expected().keys()) {
    const Texts answer = answer_of(sample(logger));
    for (const std::string& way : ways) {
      if (way.starts_with("iconv") && in_latin1.contains(logger)) continue;
      const TempDir dir;
      const std::string copy = dir.path() / "copy";
      ASSERT_EQ(run_shell(fmt::format("export LC_ALL=C; cp -r '{0}' {1} && find {1} -type f | "
                                      "while read -r f; do {2} <\"$f\" >{1}.new && "
                                      "mv -f {1}.new \"$f\" || exit 1; done",
                                      sample(logger), copy, way))
                    .status,
                0);
      EXPECT_EQ(answer_of(copy), answer) << logger << ": " << way;
    }
  }
}

TEST(Samples, GiveTheSameAnswerFromAnArchive) {
  const TempDir dir;
  const std::string archive = dir.path() / "saved";
  for (const std::string& logger : expected().keys()) {
    for (const char* flags : {"cf", "czf"}) {
      run_shell(fmt::format("tar {} {} -C '{}' {}", flags, archive, sample(""), logger));
      EXPECT_EQ(answer_of(archive), answer_of(sample(logger))) << logger << " " << flags;
    }
  }
}

TEST(ServerLogs, GiveTheirCountsAndTheirJoinFlood) {
  const Json truth = read_json(data_path("samples/unrealircd/expected.json"));
  for (const std::string& name : truth.keys()) {
    const Json report = scan_json({data_path("samples/unrealircd/" + name), "--flood", "[8j]:15"});
    EXPECT_EQ(report["input"]["lines"].num(), truth[name]["lines"].num()) << name;
    EXPECT_EQ(report["input"]["unparsed"].num(), 0) << name;
    for (const char* kind : {"connect", "quit", "join", "part", "kick", "nick"}) {
      EXPECT_EQ(report["events"][kind].num(), truth[name]["kinds"][kind].num()) << name << kind;
    }
    EXPECT_EQ(report["fired"].size(), name == "unreal32.log" ? 0U : 1U) << name;
  }
}

TEST(RealArchives, ShowTheCloneFloodAndNoneOnACalmDay) {
  if (!std::filesystem::exists(public_path("irc"))) GTEST_SKIP() << "no public data";
  const auto certain_on = [](const std::string& day) {
    Texts firings =
        firings_of(scan_json({public_path("irc/ubuntu/" + day), "--flood", "[20m#m1]:15"}));
    std::erase_if(firings, [](const std::string& firing) { return firing.ends_with("possible"); });
    return firings;
  };
  EXPECT_EQ(certain_on("2006/12/20"), Texts{"2006-12-20T05:12:00 #ubuntu +m certain"});
  EXPECT_EQ(certain_on("2015/11/26"), Texts{});

  const Json report =
      scan_json({public_path("irc/ubuntu"), public_path("irc/duraspace"), "--flood", "[999j]:1"});
  EXPECT_EQ(report["input"]["files"].num(), 4);
  EXPECT_EQ(report["input"]["unparsed"].num(), 0);
  EXPECT_EQ(report["blocked"].num(), 0);
}

}  // namespace
}  // namespace highwater::testing
