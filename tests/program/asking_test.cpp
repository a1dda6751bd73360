// `match`, `check` and `cloak`, through the real program.
#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Words = std::vector<std::string>;

/// Runs the cases of a recorded file without their answers, and returns how many there were.
std::size_t expect_recorded_answers(const std::string& command, const std::filesystem::path& path,
                                    const std::string& key) {
  std::istringstream recorded(read_file(path));
  std::string questions;
  for (std::string line; std::getline(recorded, line);) {
    questions += line.substr(0, line.rfind(",\"" + key + "\":")) + "}\n";
  }
  EXPECT_FALSE(Json::parse_lines(questions).at(0).has(key));
  const Run run = run_highwater({command, "--batch", "-"}, questions);
  EXPECT_EQ(run.status, 0) << path;
  EXPECT_EQ(run.err, "") << path;
  std::istringstream answers(run.out);
  std::size_t count = 0;
  std::string answer;
  for (const Json& row : read_json_lines(path)) {
    std::getline(answers, answer);
    ++count;
    EXPECT_EQ(answer, row[key].str()) << path << ':' << count;
  }
  EXPECT_FALSE(std::getline(answers, answer)) << path;
  return count;
}

TEST(Batch, GivesEveryRecordedAnswer) {
  std::size_t matches = 0;
  std::size_t bans = 0;
  for (const auto& file : std::filesystem::directory_iterator(data_path("truth"))) {
    const std::string name = file.path().filename();
    if (name.starts_with("match-")) matches += expect_recorded_answers("match", file, "result");
    if (name.starts_with("bans-")) bans += expect_recorded_answers("check", file, "result");
  }
  EXPECT_EQ(matches, 28100);
  EXPECT_EQ(bans, 1800);
  EXPECT_EQ(expect_recorded_answers("cloak", data_path("truth/cloaks.jsonl"), "cloaked"), 200);
}

TEST(Batch, ReadsAFileAndIgnoresItsResults) {
  const TempDir dir;
  const std::string path =
      dir.write("cases.jsonl",
                "\xEF\xBB\xBF"
                R"({"dialect":"tre","pattern":"a","text":"a","result":"nomatch"})"
                "\r\n\n"
                R"({"dialect":"tre","pattern_hex":"28","text_hex":"ff"})");
  EXPECT_EQ(run_highwater({"match", "--batch", path}).out, "match\nerror\n");
}

TEST(Match, PrintsAWordForEachText) {
  const struct {
    Words arguments;
    std::string out;
    int status;
  } cases[] = {
      {{"tre", "free (coins|nitro)", "hello", "FREE coins"}, "nomatch\nmatch\n", 0},
      {{"pcre2", "^a$", "b"}, "nomatch\n", 1},
      {{"wildmat-poison", "*,@alt.*", "alt.test"}, "poison\n", 1},
      {{"escaped-mask", "a\\?", "a?", "ab"}, "match\nnomatch\n", 0},
      {{"unreal32-mask", "--", "-*", "-x", ""}, "match\nnomatch\n", 0},
      {{"pcre2", "(a|aa)+\\d", std::string(90, 'a') + "!a1"}, "undecided\n", 1},
  };
  for (const auto& [arguments, out, status] : cases) {
    Words words{"match", "--dialect"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    const testing::Run run = run_highwater(words);
    EXPECT_EQ(run.out, out) << arguments[1];
    EXPECT_EQ(run.status, status) << arguments[1];
  }
}

TEST(Cloak, CloaksEachHostAndLetsCheckMeetACloakedBan) {
  const TempDir dir;
  const Json row = read_json_lines(data_path("truth/cloaks.jsonl")).at(0);
  std::string lines;
  for (const Json& key : row["keys"].items()) lines += key.str() + '\n';
  const std::string keys = dir.write("keys.txt", lines);
  const std::string& host = row["host"].str();
  const std::string& cloaked = row["cloaked"].str();
  EXPECT_EQ(run_highwater({"cloak", "--keys", keys, host, host}).out,
            cloaked + '\n' + cloaked + '\n');
  EXPECT_EQ(run_highwater({"cloak", "--keys", keys, "--prefix", "net", host}).out,
            "net" + cloaked.substr(3) + '\n');
  const std::string bans = dir.write("bans.txt", cloaked);
  EXPECT_EQ(run_highwater({"check", "a!b@" + host, "--bans", bans}).status, 0);
  EXPECT_EQ(run_highwater({"check", "a!b@" + host, "--bans", bans, "--cloak-keys", keys}).out,
            "banned\n  " + bans + ":1: ban " + cloaked + " matches cloaked host " + cloaked + '\n');
}

TEST(Check, GivesItsVerdictAndThenItsReasons) {
  const TempDir dir;
  dir.write("b", "*!*@*.bad.test\n*!*@192.0.2.*\n~q:mute*\n~r:*coins*\n~c:#warez\n~a:eve\n");
  dir.write("e", "ada!*@*\n");
  dir.write("i", "*!*@office.test\n");
  dir.write("m", "[ignore]\nn0=*!*@pest.test\n");
  dir.write("c", R"(ban user { mask *@*.proxy.test; reason "Proxy"; };
except ban { mask ok@*; };
ban nick { mask *serv; };
ban realname { mask *sub7*; };
deny channel { channel "#warez*"; };
allow channel { channel "#warez-talk"; };
spamfilter { regex "^x[0-9]+!.*:bot$"; target user; action gline; };)");
  const struct {
    std::string arguments, verdict, reason;
  } cases[] = {
      {"'x!u@a.bad.test' --bans b", "banned", "b:1: ban *!*@*.bad.test matches host a.bad.test\n"},
      {"'ada!u@a.bad.test' --bans b --excepts e", "allowed", "a.bad.test, but is lifted\n  e:1: "},
      {"'x!u@h' --bans b", "allowed", "b:2: ban *!*@192.0.2.* is undecided; --ip would decide it"},
      {"'x!u@h' --bans b", "allowed", "b:4: ban ~r:*coins* is undecided; --realname would"},
      {"'x!u@h' --bans b --ip 192.0.2.7", "banned", "matches IP address 192.0.2.7"},
      {"'x!u@h' --bans b --realname 'free coins'", "banned", "matches real name free coins"},
      {"'x!u@h' --bans b --account Eve", "banned", "b:6: "},
      {"'x!u@h' --bans b --channels '#a,@#warez'", "banned", "matches channel @#warez"},
      {"'x!u@h' --bans b --vhost v.bad.test", "banned", "virtual host v.bad.test"},
      {"'x!u@h' --bans b --cloaked c.bad.test", "banned", "cloaked host c.bad.test"},
      {"'mute!u@h' --bans b", "allowed", "but not for --action join"},
      {"'mute!u@h' --bans b --action speak", "banned", "b:3: "},
      {"'mute!u@h' --bans b --action speak --status +", "allowed", "the status + exempts"},
      {"'x!u@h' --bans e --new-nick ada", "banned", "under the new nick"},
      {"'x!u@h' --invex i --invite-only", "banned", "the channel is +i"},
      {"'x!u@office.test' --invex i --invite-only", "allowed", "lets the user past +i"},
      {"'x!u@pest.test' --rules m", "allowed", "a client's list blocks nothing"},
      {"'x!u@a.proxy.test' --rules c --action speak --status @", "banned", "a.proxy.test (Proxy)"},
      {"'x!ok@a.proxy.test' --rules c", "allowed", "c:2: except-ban ok@* matches"},
      {"'x!u@h' --rules c --new-nick NickServ", "banned", "c:3: ban-nick *serv matches nick"},
      {"'x!u@h' --rules c --realname 'sub7 server'", "banned", "c:4: "},
      {"'x!u@h' --rules c", "allowed", "--channel would decide it"},
      {"'x!u@h' --rules c --channel '#warez1'", "banned", "c:5: "},
      {"'x!u@h' --rules c --channel '#warez-talk'", "allowed", "c:6: "},
      {"'x12!u@h' --rules c --realname bot", "banned", "c:7: spamfilter"},
      {"'x!u@a.bad.test' --bans b --format json", "", R"("role": "refuses")"},
  };
  for (const auto& [arguments, verdict, reason] : cases) {
    const testing::Run run =
        run_shell("cd " + dir.path().string() + " && highwater check " + arguments);
    EXPECT_EQ(run.status, verdict == "allowed" ? 0 : 1) << arguments << run.err;
    EXPECT_TRUE(run.out.starts_with(verdict.empty() ? "{" : verdict + '\n')) << arguments;
    EXPECT_NE(run.out.find(reason), std::string::npos) << arguments << '\n' << run.out;
  }
}

TEST(Asking, RefusesBadInputWithItsPlaceAndCause) {
  const std::string good = R"({"dialect":"tre","pattern":"a","text":"a"})"
                           "\n";
  const Words batch{"match", "--batch", "-"};
  const struct {
    Words arguments;
    std::string input, error;
  } cases[] = {
      {{"match", "--dialect", "tre", "free (coins", "x"}, "", "     ^"},
      {{"match", "a", "b"}, "", "--dialect: the pattern's language is not named"},
      {{"match", "--dialect", "tre", "a"}, "", "at least one text"},
      {{"match", "--batch", "/no/such/file"}, "", "No such file"},
      {{"match", "--batch", "tests"}, "", "tests: cannot read this batch"},
      {{"match", "--batch", "-", "--dialect", "tre"}, "", "leave out --dialect"},
      {batch, good + "{\n", "standard input:2: this line is not a JSON object"},
      {batch, R"({"dialect":"perl"})", ":1: \"perl\" is no dialect"},
      {batch, R"({"dialect":"tre","pattern":"a"})", "has no \"text\""},
      {batch, R"({"dialect":"tre","pattern":1})", "\"pattern\" has the wrong type"},
      {batch, R"({"dialect":"tre","pattern_hex":"f"})", "not hexadecimal"},
      {{"check", "--batch", "-"}, R"({"dialect":"unreal6","action":"join"})", "\"user.nick\""},
      {{"check", "ada"}, "", "is not a whole address"},
      {{"check", "a!b@c"}, "", "there are no rules"},
      {{"check", "a!b@c", "--ip", "1.2.3"}, "", "is not an IP address"},
      {{"check", "a!b@c", "--status", "op"}, "", "is not a status"},
      {{"cloak", "a.test"}, "", "needs the network's keys"},
      {{"cloak", "--keys", "/dev/stdin", "a.test"}, "a\nb\n", "this file has 2"},
      {{"cloak", "--keys", "/dev/stdin", "a!b@c"}, "a\nb\nc\n", "is not a host"},
  };
  for (const auto& [arguments, input, error] : cases) {
    const testing::Run run = run_highwater(arguments, input);
    EXPECT_EQ(run.status, 2) << error;
    EXPECT_EQ(run.out, "") << error;
    EXPECT_NE(run.err.find(error), std::string::npos) << error << '\n' << run.err;
  }
}

}  // namespace
}  // namespace highwater::testing
