#include "analyzer/rules/rule_file.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>
#include <thread>

#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::rules {
namespace {

using enum RuleFlag;
using enum matcher::Ircd;
using matcher::Ircd;
using testing::TempDir;
using namespace std::string_view_literals;

/// `LINE KIND PATTERN`, then each detail that is not the default.
std::string describe(const Rule& rule) {
  const RuleDetails& details = rule.detail();
  std::string text = fmt::format("{} {} {}", rule.line, name_of(rule.kind), rule.pattern);
  for (const std::string& channel : details.channels) text += " on " + channel;
  for (const RuleKind kind : details.lifts) text += fmt::format(" -{}", name_of(kind));
  if (!details.targets.empty()) text += " /" + details.targets;
  if (details.action != FilterAction::kWarn) text += fmt::format(" {}", name_of(details.action));
  if (details.is_soft) text += " soft";
  if (details.is_simple) text += " simple";
  if (details.ban_seconds != 86400) text += fmt::format(" {}s", details.ban_seconds);
  if (details.replacement != "<censored>") text += " >" + details.replacement;
  if (!details.reason.empty()) text += " (" + details.reason + ')';
  return text;
}

/// The rules, then the place of each warning, with `; ` between.
std::string describe(const RuleFile& file) {
  std::string text;
  for (const Rule& rule : file.rules) text += describe(rule) + "; ";
  for (const auto& warning : file.warnings) {
    text += fmt::format("warning {}:{}; ", warning.line, warning.column);
  }
  return text.substr(0, text.size() - 2);
}

std::string sample(std::string_view name) { return testing::data_path("samples/rules") / name; }

RuleFile read_text(std::string_view text, RuleFlag flag = kRules, Ircd ircd = kUnreal32) {
  return read_rule_file(TempDir().write("rules", text), flag, ircd);
}

model::Diagnostic error_of(const std::string& path, RuleFlag flag = kRules, Ircd ircd = kUnreal32) {
  try {
    ADD_FAILURE() << "no error, but: " << describe(read_rule_file(path, flag, ircd));
  } catch (const model::Error& error) {
    return error.diagnostic();
  }
  return {};
}

::testing::AssertionResult has(std::string_view text, std::string_view part) {
  if (text.find(part) != text.npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << part << "\" is not in \"" << text << '"';
}

struct Case {
  std::string_view rule, text, expected;
  RuleFlag flag = kRules;
  Ircd ircd = kUnreal32;
};

void check(std::initializer_list<Case> cases) {
  for (const Case& row : cases) {
    SCOPED_TRACE(row.rule);
    EXPECT_NO_THROW(EXPECT_EQ(describe(read_text(row.text, row.flag, row.ircd)), row.expected));
  }
}

TEST(RuleFileSamples, GiveTheirCountsUnderEitherServer) {
  const auto expected = testing::read_json(sample("expected.json"));
  ASSERT_EQ(expected.size(), 25);
  for (const std::string& name : expected.keys()) {
    SCOPED_TRACE(name);
    std::map<std::string_view, std::int64_t> wanted;
    for (const std::string& kind : expected[name].keys()) wanted[kind] = expected[name][kind].num();
    const bool is_old = name.starts_with("unreal32");
    const RuleFile own = read_rule_file(sample(name), kRules, is_old ? kUnreal32 : kUnreal6);
    std::map<std::string_view, std::int64_t> counts;
    for (const Rule& rule : own.rules) ++counts[name_of(rule.kind)];
    EXPECT_EQ(counts, wanted);
    EXPECT_TRUE(own.warnings.empty()) << describe(own);

    RuleFile other = read_rule_file(sample(name), kRules, is_old ? kUnreal6 : kUnreal32);
    if (name.find("filter") != name.npos) {
      EXPECT_EQ(other.warnings.size(), 1);
    }
    for (const auto& warning : other.warnings) {
      EXPECT_TRUE(has(warning.help, is_old ? "--ircd unreal32" : "--ircd unreal6"));
    }
    other.warnings.clear();
    EXPECT_EQ(describe(other), describe(own));
  }
}

TEST(RuleFileSamples, KeepOrderLinesAndDetails) {
  struct Row {
    std::string_view file;
    std::size_t index;
    std::string_view expected;
  };
  constexpr auto kRows = std::to_array<Row>({
      {"masks.txt", 7, "12 ban ~q:*!*@*.dialup.example.net"},
      {"clients/banlist-hexchat.log", 0, "19 ban *!*@dsl-17.pool.example.net on #help"},
      {"clients/banlist-irssi.log", 6, "12 ban [x]*!*@* on #help"},
      {"clients/banlist-mirc.txt", 15, "1 ban ~time:1440:*!*@temp.example.org on #help"},
      {"clients/banlist-weechat.log", 6, "15 ban [x]*!*@* on #help"},
      {"eggdrop.user", 0, "5 ignore *!*@pest.test (msg flood)"},
      {"eggdrop.user", 2, "7 ban *!*@2001:db8::5 (flood: third time)"},
      {"eggdrop.user", 7, "16 invex *!*@*.office.example.net on #help (office)"},
      {"mirc/control.ini", 0, "2 ignore *!*@*.drones.test"},
      {"mirc/control.ini", 3, "7 op grace!*@home.example.com on #help on #ops"},
      {"mirc/users.ini", 2, "5 user ada!ada@staff.example.net (owner)"},
      {"solanum-kline.conf", 1, "2 kline ~bot@198.51.100.200 (Spam, repeated)"},
      {"unreal32/lists-raw.txt", 13, "14 except ~c:@#ops on #help"},
      {"unreal32/stats-gline.txt", 1, "2 gline ~bot@198.51.100.200 (Spam: see the policy)"},
      {"unreal32/stats-kline.txt", 0, "6 except-ban *@staff.example.net -kline -zline"},
      {"unreal32/stats-kline.txt", 3, "1 zline 198.51.100.0/25 (Botnet range)"},
      {"unreal32/stats-spamfilter.txt", 0,
       "5 spamfilter free (coins|nitro).*https?:// /cp block (Scam link)"},
      {"unreal32/stats-spamfilter.txt", 6, "6 spamfilter ^bot[0-9]{4}! /u gline (Drone)"},
      {"unreal32/bans.conf", 1, "10 kline ~flood@192.0.2.* (Flooding \"again\")"},
      {"unreal32/bans.conf", 7, "38 except-ban *@192.0.2.10 -gline"},
      {"unreal32/bans.conf", 11, "49 badword *frak* /p >[beep]"},
      {"unreal32/bans.conf", 12, "50 badword buy(ing)? followers /cpq block"},
      {"unreal32/bans.conf", 16, R"(26 spamfilter C:\\Temp\\.+\.exe /d dccblock (Worm))"},
      {"unreal6/stats-kline.txt", 2, "5 kline *@*.open-proxy.test (Open proxy)"},
      {"unreal6/stats-spamfilter.txt", 8,
       "9 spamfilter *verify your password* /p block simple (Phishing)"},
      {"unreal6/bans.conf", 3, "12 kline *@b.spam.test (Spam hosts)"},
      {"unreal6/bans.conf", 9,
       "44 except-ban *@staff.example.net -kline -gline -zline -gzline -shun"},
      {"unreal6/bans.conf", 16, "60 badword buy(ing)? followers /cp block"},
  });
  for (const Row& row : kRows) {
    const RuleFile file = read_rule_file(sample(row.file), kRules, kUnreal32);
    EXPECT_EQ(describe(file.rules.at(row.index)), row.expected) << row.file;
  }
}

TEST(RuleFileSamples, StatsShowTheFiltersOfTheConfigurationInItsOrder) {
  for (const std::string server : {"unreal32", "unreal6"}) {
    const auto configured = read_rule_file(sample(server + "/filters.conf"), kFilters, kUnreal6);
    auto reported = read_rule_file(sample(server + "/stats-spamfilter.txt"), kFilters, kUnreal6);
    ASSERT_GE(configured.rules.size(), 5);
    for (std::size_t index = 0; index < configured.rules.size(); ++index) {
      const Rule& twin = reported.rules.at(index);
      const Rule& rule = configured.rules[index];
      EXPECT_EQ(twin.pattern, rule.pattern);
      EXPECT_EQ(twin.detail().action, rule.detail().action);
      EXPECT_EQ(twin.detail().reason, rule.detail().reason);
      EXPECT_TRUE(std::ranges::is_permutation(twin.detail().targets, rule.detail().targets));
    }
  }
}

TEST(RuleFileSamples, TheServersOwnFilesLoadWhole) {
  if (!exists(testing::public_path("unrealircd"))) GTEST_SKIP() << "no public data";
  const std::map<std::string, std::size_t> counts = {
      {"3.2/spamfilter.conf", 26},       {"3.2/badwords.channel.conf", 20},
      {"3.2/badwords.message.conf", 20}, {"3.2/badwords.quit.conf", 20},
      {"6/spamfilter.conf", 12},         {"6/badwords.conf", 19}};
  for (const auto& [name, count] : counts) {
    for (const Ircd ircd : {kUnreal32, kUnreal6}) {
      const RuleFile file =
          read_rule_file(testing::public_path("unrealircd/" + name), kRules, ircd);
      EXPECT_EQ(file.rules.size(), count) << name;
      if (name.starts_with('6') == (ircd == kUnreal6)) {
        EXPECT_TRUE(file.warnings.empty()) << name;
      }
    }
  }
}

TEST(RuleFile, ReadsPlainLists) {
  check({
      {"the flag names the kind", "a!*@*\n\n b # why\n", "1 invex a!*@*; 3 invex b", kInvex},
      {"words after a mask", "*!*@a spammer\n", "1 ban *!*@a; warning 1:7"},
      {"one stray line", "a\nb\nask in #ops\n", "1 ban a; 2 ban b; warning 3:1"},
      {"a comment like mIRC's line", "#removed *!*@old\nbob\n", "2 ban bob"},
      {"nicks like other syntax", "[op]\nban{x}\ninclude\n",
       "1 ban [op]; 2 ban ban{x}; 3 ban include"},
      {"an empty list", "# none\n", "warning 0:0"},
      {"filters keep spaces and #", "# note\n#warez\n \n a # b \n",
       "2 filter #warez; 4 filter  a # b ", kFilters},
      {"filters like other syntax", "[op]\nspam {2,}\n347 555 0100\n223 x\n#a .*!.*@\n",
       "1 filter [op]; 2 filter spam {2,}; 3 filter 347 555 0100; 4 filter 223 x; "
       "5 filter #a .*!.*@",
       kFilters},
  });
}

TEST(RuleFile, ReadsEveryEncodingAndLineEnd) {
  constexpr std::string_view kExpected = "1 ban caf\xC3\xA9; 2 ban bob";
  check({
      {"a mark and CRLF",
       "\xEF\xBB\xBF"
       "caf\xC3\xA9\r\nbob\r\n",
       kExpected},
      {"Windows-1252 and lone CR", "caf\xE9\rbob\r", kExpected},
      {"UTF-16 with a mark", "\xFE\xFF\0c\0a\0f\0\xE9\0\n\0b\0o\0b"sv, kExpected},
      {"UTF-16 without", "c\0a\0f\0\xE9\0\r\0\n\0b\0o\0b\0"sv, kExpected},
  });
}

TEST(RuleFile, ReadsPastedOutput) {
  check({
      {"a stamp before a reply", "[21:07:01] :s.test 367 ada #a x!*@* ada 1\n",
       "1 ban x!*@* on #a"},
      {"stats without prefix", "12:00 -!- G *@a.test 0 5 ada Why not\n",
       "1 gline *@a.test (Why not)"},
      {"a pattern with a colon", "F c block 0 1 60 a__b_c ada :x :y \n",
       "1 spamfilter x :y  /c block 60s (a_b c)", kFilters},
      {"configured bans without prefix", "K *@a.test No\nZ 10.0.0.1 No\n",
       "2 zline 10.0.0.1 (No); 1 kline *@a.test (No)"},
      {"several actions", ":s 229 a F regex c report,soft-kill,block 0 1 86400 x a 0 0 :y\n",
       "1 spamfilter y /c kill soft (x)", kRules, kUnreal6},
      {"named and soft masks",
       ":s 223 a K account:eve 0 2 -config- :\n:s 223 a G %*@2001:db8::1 0 1 a :\n",
       "1 kline ~account:eve; 2 gline %*@2001:db8::1 soft", kRules, kUnreal6},
      {"the closing line names the list", "#a x!*@* ada 1\n#a End of Channel Exception List\n",
       "1 except x!*@* on #a"},
      {"or else the flag does", "#a x!*@* ada 1\n", "1 invex x!*@* on #a", kInvex},
      {"mIRC's other wording", "#a x!*@* set by ada on Monday\n-\n", "1 ban x!*@* on #a"},
      {"irssi's exceptions", "06:27 -!- #a: ban exception x!*@* [by ada]\n",
       "1 except x!*@* on #a"},
      {"a list shown twice", "#a y!*@* a 2\n#a x!*@* a 1\n#A y!*@* a 2\n#A x!*@* a 1\n",
       "4 ban x!*@* on #a; 3 ban y!*@* on #a"},
      {"a report shown twice", "s *@a 0 5 a :\ns End of /STATS report\ns *@a 0 9 a :\n",
       "1 shun *@a"},
      {"a ban lifted between listings",
       "#a x!*@* a 1\n#a End of Channel Ban List\n#a y!*@* a 2\n#a End of Channel Ban List\n",
       "3 ban y!*@* on #a; warning 4:1"},
      {"two channels", "#a x!*@* a 1\n#b x!*@* a 1\n", "1 ban x!*@* on #a; 2 ban x!*@* on #b"},
      {"chat is no entry", "[1:00] <eve> #a z!*@* a 1\n[1:01] #a x!*@* a 1\n", "2 ban x!*@* on #a"},
      {"a reply cut short", ":s 223 a G *@a 0\n:s 223 a G *@b 0 1 a :\n",
       "2 gline *@b; warning 1:1"},
      {"a mask added by hand", "#a x!*@* a 1\n#a End of Channel Ban List\n*!*@b\n",
       "1 ban x!*@* on #a; warning 3:1"},
      {"a mIRC exclusion", "[ignore]\nn0=a,exclude\nn1=b\n", "3 ignore b; warning 2:4"},
  });
}

TEST(RuleFile, ReadsConfigurations) {
  check({
      {"unknown blocks", "me { name x; };\nban version { mask y; };\nban nick { mask a; };",
       "3 ban-nick a"},
      {"comment signs in values", "ban nick\n{ mask a#b//c/*d; reason \"# /*\"; }; // x",
       "2 ban-nick a#b//c/*d (# /*)"},
      {"nested comments under 6", "/* /* */ */ ban nick { mask a; };", "1 ban-nick a; warning 1:4",
       kRules, kUnreal6},
      {"flat comments under 3.2", "/* /* */ ban nick { mask a; };", "1 ban-nick a; warning 1:4"},
      {"a tie goes to 3.2", "except ban { mask a; };", "1 except-ban a -kline -zline"},
      {"or to 6", "badword all { word a; };", "1 badword a /cp", kRules, kUnreal6},
      {"only 6 has this type", "except ban { mask a; type shun; };",
       "1 except-ban a -shun; warning 1:22"},
      {"no mask", "ban user { reason x; };\nban nick { mask a; };", "2 ban-nick a; warning 1:1"},
      {"an unknown action", "spamfilter { regex a; target dcc; action soft-kill; };",
       "warning 1:42; warning 0:0"},
      {"an unknown target", "spamfilter { regex a; target raw; action kill; };",
       "warning 1:30; warning 0:0"},
      {"a list without its semicolon",
       "spamfilter { regex a; target { dcc user; }; action kill; };", "warning 1:36; warning 0:0"},
      {"durations",
       "set { spamfilter { ban-time 1w; }; };\nspamfilter { regex a; target dcc; action shun; };\n"
       "spamfilter { regex b; target dcc; action shun; ban-time 2h30m; };",
       "2 spamfilter a /d shun 604800s; 3 spamfilter b /d shun 9000s"},
      {"a narrowing entry", "deny channel { channel \"#a\"; class x; };",
       "1 deny-channel #a; warning 1:30"},
      {"the hard one of equal actions",
       "spamfilter { match-type simple; match 'a'; target dcc; action { soft-kill; kill; warn; } }",
       "1 spamfilter a /d kill simple", kRules, kUnreal6},
      {"named tests",
       "except ban { type qline; match { ip { 10.0.0.0/8; } account eve;\n"
       "realname \"a b\"; *@h; tls yes; } }",
       "1 except-ban *@10.0.0.0/8 -ban-nick; 1 except-ban ~account:eve -ban-nick; "
       "2 except-ban ~realname:a_b -ban-nick; 2 except-ban *@h -ban-nick; warning 2:26",
       kRules, kUnreal6},
      {"variables and conditions",
       "@define $A \"x\"\n@if $A == \"x\"\nban nick { mask \"$A$B$\"; }\n@else\n"
       "ban nick { mask no; }\n@endif\n@if !defined($A)\ninclude \"gone\";\n@endif\n",
       "3 ban-nick x$B$", kRules, kUnreal6},
      {"a condition on modules", "@if module-loaded(\"x\")\nban nick { mask a; }\n@endif\n",
       "2 ban-nick a; warning 1:5", kRules, kUnreal6},
      {"a URL", "include \"https://rules.invalid/a.conf\";\nban nick { mask a; };",
       "2 ban-nick a; warning 1:9"},
  });
}

TEST(RuleFile, ErrorsNameLineColumnAndCause) {
  std::string deep;
  for (int level = 0; level < 10000; ++level) deep += "a {\n";
  const std::initializer_list<Case> cases = {
      {"no semicolon", "ban nick {\n mask a\n reason b; };", "2:8 a \";\" or a \"{\" is missing"},
      {"3.2 needs one after a block", "spamfilter { regex a; }\n", "1:24 a \";\" is missing"},
      {"an open block", "ban nick { mask a;\n", "1:10 this block is never closed"},
      {"a spare brace", "ban nick { mask a; }; };", "1:23 this \"}\" closes no block"},
      {"an open quote", "ban nick { mask \"a\\\";\n\"; };", "1:17 this quote is never closed"},
      {"an open comment", "me { };\n /* a", "2:2 this comment is never closed"},
      {"one that 6 would close", "/* a\n/* b */ spamfilter { regex a; };",
       "1:1 this comment is never closed"},
      {"too deep", deep, "33:3 blocks are nested more than 32 deep"},
      {"an open condition", "@if defined($A)\n", "1:1 this @if is never ended"},
      {"a missing include", "include \"gone\";", "1:9 cannot find the included file"},
      {"a wildcard with no file", "include \"*.conf\";", "1:9 cannot find the included file"},
      {"a circle", "include \"./rules\";", "1:9 this include is circular"},
      {"a short Eggdrop entry", "*ban - -\n- a:+0:b\n", "2:8 this Eggdrop entry is cut short"},
      {"a short K-line", R"("a","b","c",1)", "1:13 this is not a whole Solanum K-line"},
      {"a mIRC line with no key", "[op]\nn0=a\nb\n", "3:1 this is not an entry"},
      {"a chat log", "[21:04] <ada> hi\n* ada waves\nok\n", "1:1 this is not a list of masks"},
      {"a raw log", ":a!b@c PRIVMSG #a :hi\n", "1:1 this is not a list of masks"},
      {"a JSON log", "{\"nick\":\"a\"}\n", "1:1 this is not a list of masks"},
      {"prose", "Dear all,\nplease behave.\n", "1:1 this is not a list of masks"},
  };
  for (const Case& row : cases) {
    SCOPED_TRACE(row.rule);
    const TempDir folder;
    const std::string path = folder.write("rules", row.text);
    const model::Diagnostic error = error_of(path);
    EXPECT_TRUE(has(fmt::format("{}:{} {}", error.line, error.column, error.cause), row.expected));
    EXPECT_EQ(error.file, path);
    EXPECT_FALSE(error.excerpt.empty());
    EXPECT_FALSE(error.help.empty());
  }
}

TEST(RuleFile, IncludesStandInTheirPlaceAndAreReadOnce) {
  const TempDir folder;
  const std::string main = folder.write(
      "[etc]/main.conf",
      "ban nick { mask 1; };\ninclude \"d/*.conf\";\ninclude \"*.conf\";\nban nick { mask 5; };");
  folder.write("[etc]/d/b.conf", "include \"shared.conf\";");
  const std::string first = folder.write("[etc]/d/a.conf", "\nban nick { mask 2; }; include near;");
  folder.write("[etc]/d/near", "ban nick { mask 3; };");
  folder.write("[etc]/shared.conf", "ban nick { mask 4; };");
  const RuleFile file = read_rule_file(main, kRules, kUnreal32);
  EXPECT_EQ(describe(file), "1 ban-nick 1; 2 ban-nick 2; 1 ban-nick 3; 1 ban-nick 4; 4 ban-nick 5");
  EXPECT_EQ(file.rules.at(1).source(), first + ":2");
}

TEST(RuleFile, IncludesHaveADepthLimit) {
  const TempDir folder;
  for (int level = 0; level < 40; ++level) {
    folder.write(std::to_string(level), fmt::format("include \"{}\";", level + 1));
  }
  EXPECT_TRUE(has(error_of(folder.path() / "0").cause, "nested more than 32 deep"));
}

TEST(RuleFile, EachFlagTakesItsKinds) {
  const std::string lists = sample("unreal32/lists-raw.txt");
  EXPECT_EQ(read_rule_file(lists, kBans, kUnreal32).rules.size(), 15);
  const RuleFile invex = read_rule_file(lists, kInvex, kUnreal32);
  EXPECT_EQ(describe(invex), "17 invex *!*@*.office.example.net on #help; warning 0:0");
  EXPECT_EQ(invex.warnings.at(0).cause,
            "--invex leaves out 14 of this file's rules (12 ban, 2 except)");
  EXPECT_TRUE(has(invex.warnings.at(0).help, "--rules"));

  const model::Diagnostic error = error_of(sample("solanum-kline.conf"), kBans);
  EXPECT_EQ(error.cause, "--bans needs ban rules, and this file holds only others (3 kline)");
  EXPECT_TRUE(has(error.help, "--rules"));
  EXPECT_TRUE(has(error_of(lists, kFilters).cause, "--filters needs spamfilter rules"));
}

TEST(RuleFile, RefusesWhatIsNoText) {
  const TempDir folder;
  EXPECT_TRUE(has(error_of(folder.path()).cause, "folder"));
  EXPECT_TRUE(has(error_of(folder.path() / "gone").cause, "No such file"));
  const auto gzip = "\x1F\x8B\x08\0\0\0\0\0\0\x03\x4B\xE4\x02\0\x07\xA1\xEA\xDD\x02\0\0\0"sv;
  EXPECT_TRUE(has(error_of(folder.write("a.gz", gzip), kFilters).cause, "binary"));
  const std::string huge = folder.write("huge", "");
  std::filesystem::resize_file(huge, (std::uintmax_t{256} << 20) + 1);
  EXPECT_TRUE(has(error_of(huge).cause, "too large"));
}

TEST(RuleFile, ReadsALongListFromAPipe) {
  const TempDir folder;
  const std::string path = folder.path() / "pipe";
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  const std::jthread writer([&] {
    std::ofstream pipe(path);
    for (int number = 1; number <= 20000; ++number) pipe << "*!*@host" << number << ".test\n";
  });
  const RuleFile file = read_rule_file(path, kBans, kUnreal32);
  ASSERT_EQ(file.rules.size(), 20000);
  EXPECT_EQ(describe(file.rules.back()), "20000 ban *!*@host20000.test");
}

TEST(RuleFile, CountsWarningsPastTheFirstHundred) {
  std::string text;
  for (int line = 0; line < 150; ++line) text += "*!*@a note\n";
  const RuleFile file = read_text(text);
  ASSERT_EQ(file.warnings.size(), 101);
  EXPECT_EQ(file.warnings.back().cause, "50 more warnings about this file are not shown");
}

}  // namespace
}  // namespace highwater::rules
