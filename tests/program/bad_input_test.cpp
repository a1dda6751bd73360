// Damaged and hostile input, and what it may not do to the output.
#include "tests/program/reading.hpp"

namespace highwater::testing {
namespace {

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
