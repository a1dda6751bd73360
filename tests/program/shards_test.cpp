#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

const Words kDemo{"datasets/demo/logs",
                  "datasets/demo/news/logs",
                  "--bans",
                  "datasets/demo/bans.txt",
                  "--filters",
                  "datasets/demo/filters.txt",
                  "--newsfeeds",
                  "datasets/demo/news/newsfeeds",
                  "--active",
                  "datasets/demo/news/active",
                  "--flood",
                  "[10j#R10,25m#M10]:15"};

class Shards : public ::testing::Test {
 protected:
  std::string path(const std::string& name) const { return dir_.path() / name; }

  std::string make_part(const Words& scan, int index, int count) {
    std::string part = path(fmt::format("{}.part", ++parts_));
    const testing::Run run = run_highwater(
        Words{"scan"} + scan + Words{"--shard", fmt::format("{}/{}", index, count), "-o", part});
    EXPECT_TRUE(run.status == 0 || run.status == 3) << run.err;
    return part;
  }

  Words make_parts(const Words& scan, int count) {
    Words parts;
    for (int index = 1; index <= count; ++index) parts.push_back(make_part(scan, index, count));
    return parts;
  }

  void expect_same_as_one_scan(const Words& scan, const std::vector<int>& counts,
                               const std::vector<Words>& reports = {{"--format", "json"}}) {
    std::vector<testing::Run> expected;
    expected.reserve(reports.size());
    for (const Words& report : reports) {
      expected.push_back(run_highwater(Words{"scan"} + scan + report));
      ASSERT_GT(expected.back().out.size(), 100) << expected.back().err;
    }
    for (const int count : counts) {
      Words parts = make_parts(scan, count);
      std::ranges::reverse(parts);
      for (std::size_t i = 0; i < reports.size(); ++i) {
        const testing::Run merged = run_highwater(Words{"merge"} + parts + reports[i]);
        EXPECT_EQ(merged.status, expected[i].status) << merged.err;
        EXPECT_TRUE(merged.out == expected[i].out) << count << " shards, " << reports[i].back();
      }
    }
  }

  static void expect_refusal(const Words& arguments, const Words& phrases) {
    const testing::Run run = run_highwater(arguments);
    EXPECT_EQ(run.status, 2);
    EXPECT_EQ(run.out, "");
    for (const std::string& phrase : phrases) {
      EXPECT_NE(run.err.find(phrase), std::string::npos) << phrase << " is not in: " << run.err;
    }
  }

  const TempDir dir_;
  int parts_ = 0;
};

TEST_F(Shards, GiveTheReportOfOneScanInEveryFormat) {
  expect_same_as_one_scan(kDemo, {1, 2, 3, 9},
                          {{"--format", "json"},
                           {"--format", "text", "--all"},
                           {"--format", "csv"},
                           {"--format", "html"}});
}

TEST_F(Shards, AgreeOnEverySample) {
  expect_same_as_one_scan(
      {data_path("samples/irc"), data_path("samples/unrealircd"), data_path("samples/news"),
       "--bans", data_path("samples/rules/masks.txt"), "--profile", "strict", "--cleanfeed"},
      {2, 7});
}

// Users, bystanders and Breidbart sets all span the shards here.
TEST_F(Shards, AgreeOnAGeneratedArchiveOfIrcAndNews) {
  for (const std::string format : {"znc", "rnews"}) {
    const Words generate{"generate", "-o", path(format), "--size", "3M", "--log-format", format};
    ASSERT_EQ(run_highwater(generate).status, 0);
  }
  const Words scan{path("znc/logs"), path("rnews/logs"),
                   "--bans",         path("znc/rules/bans.txt"),
                   "--filters",      path("znc/rules/filters.txt"),
                   "--throttle",     "3:60"};
  ASSERT_GT(scan_json(scan)["incidents"].size(), 2);
  expect_same_as_one_scan(scan, {2, 5});
}

// A report may gain keys, but every value that these parts once gave must still come out of them.
TEST_F(Shards, OfFormatVersion1StillOpenWhole) {
  const std::string stored = data_path("stored/version-1");
  const testing::Run merged = run_highwater(
      {"merge", stored + ".1-of-2.part", stored + ".2-of-2.part", "--format", "json"});
  ASSERT_EQ(merged.status, 0) << merged.err;
  const auto changed_in = [&](const std::string& report) {
    return run_shell(fmt::format(R"(jq -c --slurpfile old '{}.merged.json' '. as $new | $old[0] |
                                    [paths(type | . != "array" and . != "object") as $path |
                                     select(getpath($path) != ($new | getpath($path))) | $path]')",
                                 stored),
                     report)
        .out;
  };
  EXPECT_EQ(changed_in(merged.out), "[]\n");
  EXPECT_EQ(changed_in(run_shell("jq '.events.join += 1'", merged.out).out),
            "[[\"events\",\"join\"]]\n");
}

TEST_F(Shards, AreBalancedBySize) {
  const std::string line = "@time=2024-01-01T00:00:00.000Z :a!b@c PRIVMSG #c :hello\n";
  std::string large;
  for (int i = 0; i < 3000; ++i) large += line;
  dir_.write("logs/large.irc", large);
  for (const char* name : {"a", "b", "c"}) {
    dir_.write(fmt::format("logs/small-{}.irc", name),
               fmt::format(":{}!b@c JOIN #{}\n", name, name));
  }
  const Words parts = make_parts({path("logs")}, 2);
  const auto holds_channel = [](const std::string& part, const char* channel) {
    return read_file(part).find(channel) != std::string::npos;
  };
  for (const char* channel : {"#a", "#b"}) {
    EXPECT_FALSE(holds_channel(parts[0], channel));
    EXPECT_TRUE(holds_channel(parts[1], channel));
  }
}

TEST_F(Shards, AreRefusedWhenMissingOrDoubled) {
  const Words parts = make_parts(kDemo, 3);
  expect_refusal({"merge", parts[0], parts[2]}, {"missing", "2/3"});
  expect_refusal(Words{"merge"} + parts + Words{parts[1]}, {"2/3 is given twice", parts[1]});
  expect_refusal({"merge", parts[0], path("absent.part")}, {"absent.part"});
}

TEST_F(Shards, AreRefusedWhenCutOrChanged) {
  const std::string whole = read_file(make_part(kDemo, 1, 1));
  for (const std::size_t size : {std::size_t{0}, std::size_t{17}, whole.size() - 1}) {
    expect_refusal({"merge", dir_.write("cut", whole.substr(0, size))}, {path("cut"), "cut short"});
  }
  std::string changed = whole;
  changed[changed.size() / 2] ^= 1;
  expect_refusal({"merge", dir_.write("changed", changed)}, {path("changed"), "checksum"});
  expect_refusal({"merge", dir_.write("later", "highwater part 999 0 0\n")}, {"version 999"});
  expect_refusal({"merge", "README.md"}, {"README.md", "not a part"});
}

TEST_F(Shards, AreRefusedWhenMadeWithOtherRulesSettingsOrLogs) {
  const std::string first = make_part(kDemo, 1, 2);
  const auto expect_clash = [&](const Words& scan, int count, const std::string& phrase) {
    const std::string second = make_part(scan, 2, count);
    expect_refusal({"merge", first, second}, {first, second, phrase});
  };
  expect_clash(kDemo, 3, "another number of shards");
  expect_clash(kDemo + Words{"--throttle", "3:60"}, 2, "--throttle");
  expect_clash(kDemo + Words{"--excepts", "datasets/demo/excepts.txt"}, 2, "other rules");
  expect_clash(kDemo + Words{data_path("samples/irc/raw")}, 2, "other logs");
}

TEST_F(Shards, NeedAShareThatExistsAndLogsThatAllCanRead) {
  for (const char* shard : {"0/2", "3/2", "2", "a/b"}) {
    expect_refusal({"scan", "datasets/demo/logs", "--shard", shard, "-o", path("p")}, {"I/N"});
  }
  expect_refusal({"scan", "-", "--shard", "1/2", "-o", path("p")}, {"pipe"});
  expect_refusal({"scan", dir_.path(), "--shard", "1/2", "-o", path("p")}, {"among the logs"});
}

// The shard opens its output, and is killed while it waits for its ban list.
TEST_F(Shards, LeaveNothingWhenKilledAndCanBeRunAgain) {
  const std::string scan = fmt::format(
      "highwater scan datasets/demo/logs --shard 1/1 -o '{}' --bans ", path("out/1.part"));
  const testing::Run killed = run_shell(
      fmt::format("mkdir '{0}'; mkfifo '{1}'; {2} '{1}' & exec 3>'{1}'; kill -KILL $!; wait $!",
                  path("out"), path("fifo"), scan));
  EXPECT_EQ(killed.status, 128 + 9);
  EXPECT_TRUE(std::filesystem::is_empty(path("out")));
  ASSERT_EQ(run_shell(scan + "datasets/demo/bans.txt").status, 0);
  EXPECT_EQ(run_highwater({"merge", path("out/1.part")}).status, 0);
}

}  // namespace
}  // namespace highwater::testing
