// Rule files as an operator meets them: through `scan` and `events`.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Words = std::vector<std::string>;
using Counts = std::map<std::string, std::int64_t>;

/// A raw log, a line a minute. A first word without `!` is a nick, with the address
/// nick!u@nick.test.
std::string log_of(const Words& lines) {
  std::string log;
  int minute = 0;
  for (const std::string& line : lines) {
    const std::string sender = line.substr(0, line.find(' '));
    const bool is_whole = sender.find('!') != std::string::npos;
    log += fmt::format("@time=2024-01-01T00:{:02}:00.000Z :{}{}{}\n", minute++, sender,
                       is_whole ? "" : "!u@" + sender + ".test", line.substr(sender.size()));
  }
  return log;
}

const std::string kOneLine = log_of({"ada PRIVMSG #c :hello"});

Counts kinds_in(const Json& report) {
  Counts counts;
  for (const Json& rule : report["rules"].items()) ++counts[rule["kind"].str()];
  return counts;
}

std::string filter32(std::string_view regex, std::string_view target, std::string_view action) {
  return fmt::format("spamfilter {{ regex \"{}\"; target {}; action {}; ban-time 150; }};\n", regex,
                     target, action);
}

std::string filter6(std::string_view regex, std::string_view action) {
  return fmt::format(
      "spamfilter {{ match-type regex; match \"{}\"; target channel; action {}; }}\n", regex,
      action);
}

TEST(RuleFiles, GiveTheCountsOfTheSamplesWithOrWithoutTheirServerNamed) {
  const Json expected = read_json(data_path("samples/rules/expected.json"));
  ASSERT_EQ(expected.size(), 25);
  for (const std::string& name : expected.keys()) {
    Counts counts;
    for (const std::string& kind : expected[name].keys()) counts[kind] = expected[name][kind].num();
    Words arguments{"-", "--rules", data_path("samples/rules/" + name)};
    EXPECT_EQ(kinds_in(scan_json(arguments, kOneLine)), counts) << name;
    arguments.insert(arguments.end(),
                     {"--ircd", name.starts_with("unreal32") ? "unreal32" : "unreal6"});
    EXPECT_EQ(kinds_in(scan_json(arguments, kOneLine)), counts) << name;
  }
}

TEST(RuleFiles, OfTheServersThemselvesLoadWhole) {
  if (!std::filesystem::exists(public_path("unrealircd"))) GTEST_SKIP();
  for (const char* const name :
       {"3.2/spamfilter.conf", "3.2/badwords.channel.conf", "3.2/badwords.message.conf",
        "3.2/badwords.quit.conf", "6/spamfilter.conf", "6/badwords.conf"}) {
    const std::string path = public_path("unrealircd") / name;
    Counts blocks;
    std::istringstream text(read_file(path));
    bool is_comment = false;
    for (std::string line; std::getline(text, line);) {
      is_comment = (is_comment || line.starts_with("/*")) && line.find("*/") == std::string::npos;
      if (is_comment) continue;
      for (const std::string kind : {"spamfilter", "badword"}) {
        if (line.starts_with(kind + ' ')) ++blocks[kind];
      }
    }
    EXPECT_FALSE(blocks.empty()) << name;
    EXPECT_EQ(kinds_in(scan_json({"-", "--rules", path}, kOneLine)), blocks) << name;
  }
}

struct Effect {
  std::string title, rules;
  Words lines;
  std::string blockers;  ///< For each line of the log, the line of the rule that stops it, or `.`.
  Words flags;
};

void expect_effect(const Effect& effect) {
  const TempDir dir;
  const std::string path = dir.write("rules", effect.rules);
  Words arguments{"-", "--rules", path};
  arguments.insert(arguments.end(), effect.flags.begin(), effect.flags.end());
  std::string blockers;
  for (const Json& event : events_json(arguments, log_of(effect.lines))) {
    if (!event["blocked"].flag()) {
      blockers += '.';
      continue;
    }
    const std::string& cause = event["blocked_by"].str();
    const std::size_t at = cause.find(path);
    blockers += at == std::string::npos ? '+' : cause.at(at + path.size() + 1);
  }
  EXPECT_EQ(blockers, effect.blockers) << effect.title;
}

TEST(Replay, AppliesBansOfEveryKind) {
  const std::string gline = ":s 223 me G *@bob.test 0 10 op :x\n";
  const std::string kline = "ban user { mask *@*.test; };\n";
  const Words both{"bob JOIN #c", "bob PRIVMSG #c :hi", "ada JOIN #c", "ada PRIVMSG #c :hi"};
  const Words acts{"bob JOIN #c", "bob PRIVMSG #c :hi", "bob NICK rob"};
  const Words six{"--ircd", "unreal6"};
  const std::vector<Effect> effects{
      {"a G-line", gline, both, "11.."},
      {"a G-lined user adds to no counter", gline, both, "11..", {"--flood", "[1j]:600"}},
      {"a shun", ":s 223 me s *@bob.test 0 10 op :x\n", acts, "111"},
      {"a Z-line", "ban ip { mask 10.0.0.0/8; };", {"a!u@10.1.1.1 JOIN #c", "b JOIN #c"}, "1."},
      {"an exception", kline + "except ban { mask *@ada.test; };", both, "11.."},
      {"except tkl lifts no K-line", kline + "except tkl { mask *@*; type gline; };", both, "1111"},
      {"ban nick", "ban nick { mask r?b; };", {"bob NICK rob", "rab JOIN #c", "a JOIN #c"}, "11."},
      {"ban realname",
       "ban realname { mask *sub7*; };",
       {"a JOIN #c * :sub7 server", "b JOIN #c * :Bob"},
       "1."},
      {"deny and allow",
       "deny channel { channel \"#w*\"; };\nallow channel { channel \"#wok\"; };",
       {"a JOIN #warez", "a PRIVMSG #warez :hi", "a JOIN #wok"},
       "11."},
      {"a quiet", "~q:bob", acts, ".1."},
      {"a nick-change ban", "~n:bob", acts, "..1"},
      {"a join ban", "~j:bob", both, "11.."},
      {"voice lifts a quiet",
       "~q:bob",
       {"bob JOIN #c", "op MODE #c +v bob", "bob PRIVMSG #c :hi"},
       "..."},
      {"a timed ban holds for the whole log", "~t:1:~q:ada", both, "...1", six},
      {"an account", "~account:eve", {"a JOIN #c eve :A", "b JOIN #c * :B"}, "1.", six},
      {"a list applies to every channel", ":s 367 me #other bob!*@* op 1\n", both, "11.."},
      {"a list's exception", ":s 367 me #c *!*@*.test op 1\n:s 348 me #c ada!*@* op 1\n", both,
       "11.."},
      {"a list of 6 is matched as 6 does",
       ":s 367 me #c *!*@10.0.0.0/8 op 1\n:s 367 me #c ~account:x op 1\n",
       {"a!u@10.1.1.1 JOIN #c"},
       "1"},
      {"an invite exception passes +i",
       ":s 346 me #c ada!*@* op 1\n",
       {"a JOIN #c", "b JOIN #c", "c JOIN #c", "ada JOIN #c"},
       "..+.",
       {"--flood", "[1j]:600"}},
      {"clients' lists", "[ignore]\nn0=bob!*@*\n[op]\nn0=ada\n", both, "...."},
      {"a slash is not always CIDR",
       "*!*@*staff/ada",
       {"bob!b@2001:db8::7 JOIN #c", "ada!a@staff/ada JOIN #c"},
       ".1",
       six},
      {"a backslash and brackets are plain",
       "*\\*!*@*\n[ab]*!*@*",
       {"a\\da JOIN #c", "ada JOIN #c"},
       "1."},
  };
  for (const Effect& effect : effects) expect_effect(effect);
}

TEST(Replay, AppliesEachSpamfilterToItsOwnTarget) {
  const std::vector<std::pair<std::string, std::string>> targets{
      {"channel", "PRIVMSG #c :spam"},
      {"private", "PRIVMSG ada :spam"},
      {"channel-notice", "NOTICE #c :spam"},
      {"private-notice", "NOTICE ada :spam"},
      {"part", "PART #c :spam"},
      {"quit", "QUIT :Quit: spam"},
      {"away", "AWAY :spam"},
      {"topic", "TOPIC #c :spam"},
      {"dcc", "PRIVMSG ada :\001DCC SEND spam 1 2 3\001"},
      {"user", "JOIN #c * :spam"}};
  std::string rules;
  Words lines;
  for (const auto& [target, line] : targets) {
    rules += filter32("(^|test:)spam$", target, "block");
    lines.push_back(fmt::format("n{} {}", lines.size(), line));
  }
  const TempDir dir;
  const std::string path = dir.write("rules", rules);
  const std::vector<Json> events = events_json({"-", "--rules", path}, log_of(lines));
  ASSERT_EQ(events.size(), targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const std::string& target = targets[i].first;
    ASSERT_EQ(events[i]["rules"].size(), 1) << target;
    EXPECT_EQ(events[i]["rules"].at(0).str(), fmt::format("{}:{}", path, i + 1));
    EXPECT_EQ(events[i]["blocked"].flag(), target != "part" && target != "quit") << target;
  }
}

TEST(Replay, TakesEachSpamfiltersAction) {
  const Words story{"bob PRIVMSG #c :spam", "bob PRIVMSG #c :hi", "rob!u@bob.test JOIN #c",
                    "bob QUIT :bye", "bob JOIN #c"};
  for (const auto& [action, blockers] : std::map<std::string, std::string>{{"warn", "....."},
                                                                           {"block", "1...."},
                                                                           {"dccblock", "1...."},
                                                                           {"viruschan", "11.1."},
                                                                           {"tempshun", "11.1."},
                                                                           {"kill", "11.1."},
                                                                           {"shun", "111.."},
                                                                           {"kline", "1111."},
                                                                           {"zline", "1111."},
                                                                           {"gline", "1111."},
                                                                           {"gzline", "1111."}}) {
    expect_effect({action, filter32("spam", "channel", action), story, blockers});
  }
}

TEST(Replay, PicksTheFilterThatTheServerWould) {
  const Words spam{"bob PRIVMSG #c :spam", "bob PRIVMSG #c :hi"};
  const std::string block = "badword channel { word spam; action block; };\n";
  const std::vector<Effect> effects{
      {"3.2 takes the newest",
       filter32("spam", "channel", "gline") + filter32("sp", "channel", "warn"), spam, ".."},
      {"6 takes the strongest", filter6("spam", "gline") + filter6("sp", "warn"), spam, "11"},
      {"a tie goes by bytes", filter6("am", "block") + filter6("sp", "block"), spam, "1."},
      {"6 runs PCRE2", filter6("s(?=pam)", "block"), spam, "1."},
      {"a soft action",
       filter6("spam", "soft-block"),
       {"a JOIN #c acct :A", "a PRIVMSG #c :spam", "b PRIVMSG #c :spam"},
       "..1"},
      {"an exception from spamfilters",
       filter6("spam", "block") + "except ban { mask *@bob.test; type spamfilter; }",
       {"bob PRIVMSG #c :spam", "ada PRIVMSG #c :spam"},
       ".1"},
      {"an exception from the ban alone",
       filter32("spam", "channel", "shun") + "except tkl { mask *@*; type shun; };", spam, "1."},
      {"a badword that blocks", block, {"a PRIVMSG #c :a spam!", "a PRIVMSG #c :spammer"}, "1."},
      {"the last badword runs first", block + "badword channel { word spam; };", spam, ".."},
      {"formatting is stripped",
       filter32("win 5 prizes", "channel", "block"),
       {"a PRIVMSG #c :w\x1F\x1Fin \003045 prizes"},
       "1"},
  };
  for (const Effect& effect : effects) expect_effect(effect);
}

TEST(Replay, MeetsACloakedBanWithTheKeys) {
  const TempDir dir;
  const std::string keys = dir.write("keys", "a\nb\nc\n");
  const std::string ban = run_highwater({"cloak", "--keys", keys, "bob.test"}).out;
  expect_effect({"without keys", ban, {"bob JOIN #c"}, "."});
  expect_effect({"with keys", ban, {"bob JOIN #c", "ada JOIN #c"}, "1.", {"--cloak-keys", keys}});
}

TEST(Hits, AreUndecidedWhereTheLogLacksAFact) {
  const TempDir dir;
  const std::string bans =
      dir.write("bans", "*!*@192.0.2.*\n~realname:x\n~account:x\n~channel:#x\n~country:NL\n");
  const Json report = scan_json({"-", "--bans", bans, "--ircd", "unreal6"}, kOneLine);
  const Words reasons{"IP address", "real name", "account", "channels", "only the server"};
  for (std::size_t i = 0; i < reasons.size(); ++i) {
    const Json& rule = report["rules"].at(i);
    EXPECT_EQ(rule["hits"].num(), 0);
    EXPECT_EQ(rule["undecided"].num(), 1);
    EXPECT_NE(rule["undecided_reason"].str().find(reasons[i]), std::string::npos) << reasons[i];
  }
  EXPECT_EQ(report["blocked"].num(), 0);
}

TEST(Hits, OfAStallingPatternAreNeverMisses) {
  const TempDir dir;
  const std::string filters = dir.write("filters", "(xx?)+\\1y\n((a{200}){200}){200}\nxxy\n");
  const Json report = scan_json({"-", "--filters", filters},
                                log_of({"a PRIVMSG #c :" + std::string(400, 'x') + " xxy"}));
  ASSERT_EQ(report["rules"].size(), 3);
  for (const Json& rule : report["rules"].items()) {
    EXPECT_EQ(rule["hits"].num() + rule["undecided"].num(), 1) << rule["pattern"].str();
  }
}

TEST(RuleFiles, AreReadInEveryEncoding) {
  using namespace std::string_literals;
  const TempDir dir;
  for (const std::string& bytes :
       {"\xEF\xBB\xBF\xC3\xA9t\r\n"s, "\xE9t\r\n"s, "\xFF\xFE\xE9\0t\0\r\0\n\0"s}) {
    const Json report =
        scan_json({"-", "--filters", dir.write("f", bytes)}, log_of({"a PRIVMSG #c :été"}));
    EXPECT_EQ(report["matched"]["filters"].num(), 1);
  }
}

TEST(RuleFiles, ThatAreFaultyAreNamedWithLineAndCause) {
  const std::string good = "ban nick { mask x; };\n";
  const struct {
    std::string flag, text;
    int status;
    Words message;
  } cases[] = {
      {"--rules", good + "ban nick { mask \"x; };\n", 2, {"error: ", "file:2:17:", "^"}},
      {"--filters", "ok\nfree (money\n", 2, {"file:2:6:", "never closed", "^"}},
      {"--rules", good + "include \"gone\";\n", 2, {"file:2", "cannot find"}},
      {"--rules", good + "include \"file\";\n", 2, {"file:2", "circular"}},
      {"--rules", good + "include \"https://example.invalid/a\";", 0, {"file:2", "never fetched"}},
      {"--rules", good + "listen { port 6667; };\n", 0, {}},
      {"--rules", good + filter32("(", "channel", "block"), 0, {"warning: ", "file:2", "left out"}},
      {"--rules", good + filter32("x", "channel", "explode"), 0, {"file:2", "is no action"}},
      {"--bans", "bob\n~z:bob\n", 0, {"warning: ", "file:2", "left out"}},
  };
  const TempDir dir;
  for (const auto& [flag, text, status, message] : cases) {
    const testing::Run run =
        run_highwater({"scan", "-", flag, dir.write("file", text), "--format", "json"}, kOneLine);
    ASSERT_EQ(run.status, status) << text << run.err;
    for (const std::string& part : message) {
      EXPECT_NE(run.err.find(part), std::string::npos) << part << '\n' << run.err;
    }
    if (status != 0) continue;
    EXPECT_EQ(Json::parse(run.out)["rules"].size(), 1) << text;
  }
}

}  // namespace
}  // namespace highwater::testing
