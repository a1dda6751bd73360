// Each limit of docs/limits.md, through the real program, under a cap on memory and time.
#include "tests/program/capped.hpp"

namespace highwater::testing {
namespace {

// `fill N C` prints N bytes, and `times N FILE` prints a file N times.
const std::string kTools = R"(
  fill() { head -c "$1" /dev/zero | tr '\0' "$2"; }
  times() { yes "$2" | head -n "$1" | xargs cat; }
)";

class Limits : public Capped {
 protected:
  void SetUp() override { write("chat", chat(5)); }

  void make(const std::string& script) const {
    const auto run = bash(kTools + script);
    ASSERT_EQ(run.status, 0) << run.err;
  }

  Json report(const std::string& command, int status, int mebibytes = 200) const {
    const auto run = bash("highwater " + command + " --threads 2 --format json", mebibytes);
    EXPECT_EQ(run.status, status) << command << "\n" << run.err;
    return Json::parse(run.out);
  }

  void expect_refusal(const std::string& command, std::string_view error,
                      int mebibytes = 200) const {
    const auto run = bash(kTools + command, mebibytes);
    EXPECT_EQ(run.status, 2) << command;
    EXPECT_TRUE(has(run.err, error)) << run.err.substr(0, 2000);
    EXPECT_TRUE(has(run.err, "help: ")) << command;
  }

  // `pattern` is a raw line without its time, in which `&` stands for each number up to `count`.
  void make_raw(const std::string& pattern, int count) const {
    make(
        fmt::format("seq {} | sed 's/.*/@time=2024-06-02T10:00:00.000Z {}/' >raw", count, pattern));
  }
};

// Lines

TEST_F(Limits, ALineOfSixGigabytesTakesLittleMemory) {
  make(R"(fill 8M x | gzip >piece
          { gzip <chat; times 768 piece; { echo; cat chat; } | gzip; } >bomb.gz)");
  const Json scan = report("scan bomb.gz", 3, 100);
  EXPECT_GT(scan["input"]["bytes"].num(), std::int64_t{6} << 30);
  EXPECT_EQ(messages(scan), 10);
  EXPECT_EQ(damage(scan),
            "bomb.gz: line 6: this line is left out, past the limit of 256 KiB in a line\n");
}

TEST_F(Limits, ALineMayHave256KibibytesAndNoMore) {
  const std::string start = "2024-06-02 10:00:00\tada\t";
  const std::string longest = start + std::string((256 << 10) - start.size(), 'x');
  write("log",
        chat(5) + longest + "\r\n" + longest + "x\n" + std::string(1 << 20, ' ') + "x\n" + chat(5));
  for (const std::string size : {"4096", "4M"}) {
    const Json scan = report("scan log --block-size " + size, 3);
    EXPECT_EQ(messages(scan), 11);
    EXPECT_TRUE(has(damage(scan), "log: line 7: this line and 1 more are left out"))
        << damage(scan);
  }
}

TEST_F(Limits, ANameOverAKibibyteIsNotKept) {
  make_raw(":ada!u@h PRIVMSG #c :&", 5);
  const std::string name(1025, 'x');
  std::string log = read("raw");
  for (const char* const line :
       {":{}!u@h JOIN #c", ":a!{}@h JOIN #c", ":a!u@{} JOIN #c", ":a!u@h JOIN #{}",
        ":a!u@h NICK {}", ":a!u@h MODE #c +o {}", ":a!u@h PRIVMSG #c :{}"}) {
    log += "@time=2024-06-02T10:00:01.000Z " + fmt::format(fmt::runtime(line), name) + "\n";
  }
  write("raw", log);
  const Json scan = report("scan raw", 0);
  EXPECT_EQ(scan["input"]["unparsed"].num(), 6);
  EXPECT_EQ(messages(scan), 6);
}

TEST_F(Limits, LinesThatWaitForATimeHoldLittleMemory) {
  make_raw(":ada!u@h PRIVMSG #c :&", 2000);
  make(R"({ echo ':ada!u@h PRIVMSG #c :no time'; fill 200K '?'; echo; } | gzip >far
          { echo -n ':ada!u@h PRIVMSG #c :'; fill 200K x; echo; } | gzip >long
          { gzip <raw; times 1200 far; times 1200 long; } >log.gz)");
  EXPECT_EQ(messages(report("scan log.gz", 0)), 4400);
}

TEST_F(Limits, ARepeatCountPastTheLimitIsRefused) {
  write("log",
        "[00:00:00] --- Sun Jun  2 2024\n[10:00:00] ada (a@h) joined #c.\n"
        "[10:00:01] <ada> buy\n[10:00:03] Last message repeated 100001 time(s).\n"
        "[10:00:04] <bob> stop\n[10:00:05] Last message repeated 100000 time(s).\n");
  const Json scan = report("scan log", 3);
  EXPECT_EQ(messages(scan), 100'002);
  EXPECT_EQ(scan["incidents"].items().at(0)["events"].num(), 100'001);
  EXPECT_TRUE(has(damage(scan), "line 4: this line is left out, past the limit of 100000 repeats"));
}

TEST_F(Limits, JsonThatIsNestedTooDeepIsNotUnderstood) {
  make(R"(highwater events chat >rows
          nested() { head -n 1 rows | sed 's/}$/,"x":/' | tr -d '\n'; fill $1 '['; fill $1 ']'; echo '}'; }
          { cat rows; nested 1000; nested 1024; nested 100000; } >log)");
  const Json scan = report("scan log", 0);
  EXPECT_EQ(messages(scan), 6);
  EXPECT_EQ(scan["input"]["unparsed"].num(), 2);
}

TEST_F(Limits, AHugeArticleIsCountedFromItsHeaders) {
  make(R"(article() {
            printf 'From a@example.net Sun Jun  2 10:00:00 2024\nFrom: a@example.net\n'
            printf 'Newsgroups: misc.test\nSubject: s\nDate: 2 Jun 2024 10:00:00 GMT\n'
            printf 'Message-ID: <%s@example.net>\n\n' "$1"
          }
          fill 8M x | gzip >piece
          { article 1 | gzip; times 64 piece; { printf '\n\n'; article 2; } | gzip; } >mbox.gz)");
  const auto run = bash("highwater scan mbox.gz --threads 2 --format json");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(Json::parse(run.out)["news"]["articles"].num(), 2);
  EXPECT_TRUE(has(run.err, "mbox.gz:1: this article is over 4 MiB")) << run.err;
}

// Containers

TEST_F(Limits, ContainersNestEightDeep) {
  make(R"(cp chat 0; for i in 1 2 3 4; do tar czf $i $((i - 1)); done; gzip <4 >nine)");
  EXPECT_EQ(messages(report("scan 4", 0)), 5);
  const Json scan = report("scan nine chat", 3);
  EXPECT_EQ(messages(scan), 5);
  EXPECT_TRUE(has(damage(scan), "containers are nested more than 8 deep")) << damage(scan);
}

TEST_F(Limits, AZstdWindowOverTwoGibibytesIsRefused) {
  write("wide.zst", std::string("\x28\xB5\x2F\xFD\x00\xB0\x09\x00\x00x", 10));
  const Json scan = report("scan wide.zst chat", 3);
  EXPECT_EQ(messages(scan), 5);
  EXPECT_EQ(damage(scan), "wide.zst: the zstd data needs too much memory to unpack\n");
}

// Channels and users

TEST_F(Limits, ANewNickAndChannelOnEachLineTakeBoundedMemory) {
  make_raw(":n&!u@h& PRIVMSG #c& :hello", 100'000);
  const auto run = bash("highwater scan raw --threads 2", 400);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(has(run.out, "100,000 lines")) << run.out;
}

TEST_F(Limits, TuneTakesAHundredThousandChannels) {
  make_raw(":a.server MODE #& +n", 100'001);
  const auto run = bash("highwater tune raw --threads 2 --seconds 5", 1500);
  EXPECT_EQ(run.status, 3);
  EXPECT_TRUE(has(run.err, "raw:100001: this line is left out, past the limit of 100000 channels"))
      << run.err;
}

TEST_F(Limits, ANickHasTenThousandChannels) {
  make_raw(":ada!u@h PRIVMSG #& :hello", 10'002);
  const auto run = bash("highwater scan raw --threads 2");
  EXPECT_EQ(run.status, 3);
  EXPECT_TRUE(has(run.err,
                  "raw:10001: this line and 1 more are left out, past the limit of 10000 channels "
                  "for one nick"))
      << run.err;
}

TEST_F(Limits, RunningOutOfMemoryIsAnError) {
  if (kIsSanitized) GTEST_SKIP() << "a sanitizer cannot run under a cap on memory";
  make_raw(":n&!u@h& PRIVMSG #c& :hello", 200'000);
  expect_refusal("highwater scan raw --threads 2", "error: out of memory", 100);
}

// Rules

TEST_F(Limits, ARuleFileHas256Mebibytes) {
  expect_refusal("truncate -s 6G bans; highwater scan chat --bans bans", "the limit is 256 MiB");
}

TEST_F(Limits, ARuleFileHasFiveMillionRules) {
  expect_refusal("yes a | head -n 10000000 >bans; highwater scan chat --bans bans",
                 "bans:5000001: this is past the limit of 5000000 rules", 700);
}

TEST_F(Limits, ARuleFileHasAHundredThousandFilters) {
  expect_refusal("seq 1000000 >filters; highwater scan chat --filters filters",
                 "filters:100001: this is past the limit of 100000 filters");
}

TEST_F(Limits, ALogGivenAsRulesIsRefusedEarly) {
  expect_refusal("yes 'no mask' | head -n 1000000 >bans; highwater scan chat --bans bans",
                 "bans:100001: this is past the limit of 100000 refused entries", 400);
}

TEST_F(Limits, AConfigurationHasTwoMillionEntries) {
  expect_refusal(
      "{ echo 'set {'; yes 'a;' | head -n 10000000; } >conf; highwater scan chat --rules conf",
      "conf:2000001:1: this is past the limit of 2000000 entries", 1000);
}

TEST_F(Limits, BlocksAndIncludesNest32Deep) {
  expect_refusal("yes 'set {' | head -n 1000000 >conf; highwater scan chat --rules conf",
                 "conf:33:5: blocks are nested more than 32 deep");
  expect_refusal(R"sh(for i in $(seq 0 40); do echo "include \"$((i + 1))\";" >$i; done
                      highwater scan chat --rules 0)sh",
                 "32:1:9: includes are nested more than 32 deep");
}

TEST_F(Limits, AHugePatternIsLeftOutAndTheOthersCount) {
  make(
      "{ fill 10M '*'; printf '\\nada!*@*\\n'; } >bans; { fill 10M '('; printf '\\nline\\n'; } "
      ">filters");
  const auto run =
      bash("highwater scan chat --threads 2 --bans bans --filters filters --format json");
  EXPECT_EQ(run.status, 0);
  for (const std::string file : {"bans", "filters"}) {
    EXPECT_TRUE(has(run.err, file + ":1: this rule is left out, past the limit of 64 KiB"))
        << run.err;
    EXPECT_EQ(Json::parse(run.out)["matched"][file].num(), 5);
  }
}

TEST_F(Limits, AnExpressionThatWouldBeHugeIsUndecided) {
  write("filters", "((a{100}){100}){100}\nline\n");
  const auto run = bash("highwater scan chat --threads 2 --filters filters --format json");
  EXPECT_EQ(run.status, 0);
  EXPECT_TRUE(has(run.err, "filters:1:10: ") && has(run.err, "too large to run safely")) << run.err;
  EXPECT_EQ(Json::parse(run.out)["matched"]["filters"].num(), 5);
}

TEST_F(Limits, ACaseOfABatchHasAMebibyte) {
  expect_refusal("truncate -s 6G cases; highwater match --batch cases",
                 "cases:1: this is past the limit of 1 MiB in a case");
}

// Shards

TEST_F(Limits, WhatWasLeftOutSurvivesAMerge) {
  make("mkdir n; cp chat 'n/#a.log'; { cat chat; fill 1M x; } >'n/#b.log'");
  const auto run =
      bash(R"(for i in 1 2; do highwater scan n --threads 2 --shard $i/2 -o part$i 2>/dev/null; done
                           highwater merge part1 part2 --format json)");
  const auto whole = bash("highwater scan n --threads 2 --format json");
  EXPECT_EQ(run.status, 3);
  EXPECT_TRUE(has(damage(Json::parse(run.out)), "n/#b.log: line 6: this line is left out"));
  EXPECT_EQ(run.out, whole.out);
  EXPECT_EQ(run.err, whole.err);
}

}  // namespace
}  // namespace highwater::testing
