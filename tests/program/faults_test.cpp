// Each fault of docs/limits.md, through the real program. Pipes put each one at its moment, so
// nothing here depends on timing.
#include <unistd.h>

#include <csignal>

#include "tests/program/capped.hpp"

namespace highwater::testing {
namespace {

constexpr int kLines = 100'000;  // Far more than any pipe or buffer holds.

class Faults : public Capped {
 protected:
  void SetUp() override {
    write("logs/#a.log", chat(5));
    write("logs/#b.log", chat(kLines));
    write("out/report", "old");
  }

  void expect_old_report_alone() const {
    EXPECT_EQ(read("out/report"), "old");
    EXPECT_EQ(bash("ls -A out").out, "report\n");
  }

  // Paths are listed in order, and the FIFO holds the run up once the logs are listed.
  testing::Run scan_while(const std::string& change) const {
    return bash("mkfifo wait; highwater scan logs wait --threads 2 --format json & { " + change +
                "; } 3>wait; rm wait; wait $!");
  }

  // The first row shows that the log is open, and the full pipe keeps the run from its end.
  testing::Run read_while(const std::string& change) const {
    return bash(R"(set -o pipefail
                   highwater events logs/#b.log --threads 1 --block-size 4096 | { read -r; )" +
                change + "; wc -l; }");
  }
};

// Writing

TEST_F(Faults, AFullDiskIsAnError) {
  write("bans", "ada!*@*\nada!*@*\n");
  for (const std::string command :
       {"scan logs --threads 2", "scan logs --threads 2 --format html", "events logs --threads 2",
        "tune logs --threads 2", "lint --bans bans", "check a!b@c --bans bans"}) {
    for (const std::string way : {" >/dev/full", " -o /dev/full"}) {
      const auto run = bash("highwater " + command + way);
      EXPECT_EQ(run.status, 2) << command << way;
      EXPECT_TRUE(has(run.err, "cannot write: No space left on device")) << run.err;
    }
  }
}

TEST_F(Faults, ADiskThatFillsInMidReportHarmsNoEarlierOne) {
  for (const std::string command : {"events", "scan --format html", "tune --format html"}) {
    const auto run = bash("ulimit -f 1; highwater " + command + " logs --threads 2 -o out/report");
    EXPECT_EQ(run.status, 2) << command;
    EXPECT_TRUE(has(run.err, "out/report: cannot write")) << run.err;
    expect_old_report_alone();
  }
}

TEST_F(Faults, AFullTemporaryFolderIsAnError) {
  const auto run = bash(R"(tar czf logs.tgz logs; ulimit -f 1
                           TMPDIR=out highwater scan logs.tgz --threads 2 -o out/report)");
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(has(run.err, "set TMPDIR")) << run.err;
  expect_old_report_alone();
}

TEST_F(Faults, AClosedPipeEndsAnEndlessRunInSilence) {
  const auto run =
      bash(R"sh(yes "$(head -n 1 logs/#a.log)" | highwater events - --threads 2 | head -n 1
                             exit "${PIPESTATUS[1]}")sh");
  EXPECT_EQ(run.status, 0);
  EXPECT_FALSE(has(run.err, "error")) << run.err;
  EXPECT_EQ(Json::parse(run.out)["nick"].str(), "ada");
}

TEST_F(Faults, ClosedStandardOutputIsAnError) {
  const auto run = bash("tar czf logs.tgz logs; highwater scan logs.tgz --threads 2 >&-");
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(has(run.err, "standard output: cannot write")) << run.err;
}

TEST_F(Faults, NoWarningLandsInTheReportIfStandardErrorIsClosed) {
  const auto run = bash(R"({ head -n 3000 logs/#b.log; echo '???'; } >log
                           highwater events log --threads 2 -o out/report <&- 2>&-)");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(Json::parse_lines(read("out/report")).size(), 3000U);
}

TEST_F(Faults, ASignalInMidReportLeavesNothingBehind) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGKILL}) {
    // Once `cat` is done, most of the rows are written, and the run waits for more.
    const auto run = bash(fmt::format(R"(
        mkfifo log; env --default-signal highwater events log --threads 2 -o out/report &
        {{ cat logs/#b.log; kill -{} $!; }} >log; rm log; wait $!)",
                                      signal));
    EXPECT_EQ(run.status, 128 + signal);
    expect_old_report_alone();
  }
}

TEST_F(Faults, ANewReportKeepsThePermissionsAndLinksOfTheOld) {
  const auto run = bash(R"(umask 027; chmod 604 out/report; ln -s out/report link
                           highwater scan logs --threads 2 -o link && highwater scan logs --threads 2 -o out/new &&
                           cmp out/report out/new && stat -c '%n %a' link out/* && ls -A out)");
  EXPECT_EQ(run.out, "link 777\nout/new 640\nout/report 604\nnew\nreport\n") << run.err;
}

TEST_F(Faults, AReportReplacesNoInputByAnyName) {
  write("main.conf", "include \"more.conf\";\n");
  write("more.conf", "set { };\n");
  write("logs/caf\xE9.log", chat(3));
  write("logs/strange.log", "2024-06-02 10:00:00|||ada|||hello\n");
  write("logs/old.7z", "7z\xBC\xAF\x27\x1C");
  write("elsewhere", chat(4));
  ASSERT_EQ(bash(R"(ln logs/#a.log hard; ln -s logs/#a.log soft; ln -s ../elsewhere logs/link
                    tar cf logs/at-10:00.tar elsewhere; gzip <elsewhere | head -c 12 >logs/cut.gz)")
                .status,
            0);
  for (const std::string target :
       {"logs/#a.log", "hard", "soft", "elsewhere", "more.conf", "logs/caf*", "logs/strange.log",
        "logs/old.7z", "logs/at-10:00.tar", "logs/cut.gz"}) {
    const auto run =
        bash(fmt::format("cp {0} before; highwater scan logs --threads 2 --rules main.conf -o {0}; "
                         "echo $?; cmp {0} before",
                         target));
    EXPECT_EQ(run.out, "2\n") << target;
    EXPECT_TRUE(has(run.err, "the report would replace this")) << run.err;
  }
}

TEST_F(Faults, AReportReplacesAnEarlierOneAmongTheLogs) {
  for (const std::string name : {"r.txt", "r.json", "r.csv", "r.html"}) {
    const auto run = bash(fmt::format(R"(
        scan() {{ highwater scan logs --threads 2 -o logs/{0}; }}
        scan && cp logs/{0} first && scan && cmp logs/{0} first && rm logs/{0})",
                                      name));
    EXPECT_EQ(run.status, 0) << name << run.out << run.err;
  }
}

// Reading

TEST_F(Faults, AnUnreadableFileIsNamedAndTheRestReported) {
  write("logs/more/#c.log", chat(1));
  // Root may read anything, unless it gives that right up.
  const std::string scan =
      std::string(geteuid() == 0 ? "setpriv --bounding-set -dac_override,-dac_read_search " : "") +
      "highwater scan --threads 2 --format json ";
  const auto run =
      bash("chmod 0 logs/#b.log logs/more; " + scan + "logs; s=$?; chmod 700 logs/more; exit $s");
  EXPECT_EQ(run.status, 3) << run.err;
  EXPECT_EQ(messages(Json::parse(run.out)), 5);
  EXPECT_EQ(damage(Json::parse(run.out)),
            "logs/#b.log: cannot be opened: Permission denied\n"
            "logs/more: cannot be listed: Permission denied\n");

  for (const std::string arguments : {"logs/#b.log", "logs/#a.log --bans logs/#b.log"}) {
    const auto failed = bash(scan + arguments + " -o out/report");
    EXPECT_EQ(failed.status, 2) << arguments;
    EXPECT_TRUE(has(failed.err, "Permission denied")) << failed.err;
    expect_old_report_alone();
  }
}

TEST_F(Faults, ALogThatChangesBeforeItsTurnIsNamed) {
  const std::vector<std::pair<std::string, std::string>> changes{
      {"mv logs/#b.log old; cp logs/#a.log logs/#b.log", "the file was replaced during the run"},
      {": >logs/#b.log", "the file was cut short during the run"},
      {"rm logs/#b.log", "cannot be opened: No such file or directory"},
  };
  for (const auto& [change, reason] : changes) {
    write("logs/#b.log", chat(9));
    const auto run = scan_while(change);
    EXPECT_EQ(run.status, 3) << change;
    EXPECT_EQ(messages(Json::parse(run.out)), 5) << change;
    EXPECT_EQ(damage(Json::parse(run.out)), "logs/#b.log: " + reason + "\n");
  }
}

TEST_F(Faults, ALogThatGrowsIsReadToItsNewEnd) {
  const auto run = scan_while("cat logs/#a.log >>logs/#b.log");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(messages(Json::parse(run.out)), kLines + 10);
}

TEST_F(Faults, ALogThatIsRotatedInMidReadIsReadWhole) {
  const auto run = read_while("mv logs/#b.log old; cp logs/#a.log logs/#b.log");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(std::stoi(run.out), kLines - 1);
}

TEST_F(Faults, ALogThatIsCutInMidReadIsReportedUpToThere) {
  const auto run = read_while(": >logs/#b.log");
  EXPECT_EQ(run.status, 3);
  EXPECT_TRUE(has(run.err, "logs/#b.log: the file was cut short during the run; its first"))
      << run.err;
  EXPECT_GT(std::stoi(run.out), 0);
  EXPECT_LT(std::stoi(run.out), kLines / 2);
}

}  // namespace
}  // namespace highwater::testing
