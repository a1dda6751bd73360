#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Words = std::vector<std::string>;

std::string line_of(const Json& source) { return source.str().substr(source.str().rfind(':') + 1); }

/// `shadowed 2 by 1, slow 3`.
std::string findings_in(const std::string& flag, const std::string& rules, Words flags = {},
                        const std::string& log = {}) {
  const TempDir dir;
  flags.insert(flags.begin(), {"lint", flag, dir.write("rules", rules), "--format", "json"});
  const Run run = run_highwater(flags, log);
  const Json report = Json::parse(run.out);
  std::string text;
  for (const Json& finding : report["findings"].items()) {
    text += fmt::format("{}{} {}{}", text.empty() ? "" : ", ", finding["kind"].str(),
                        line_of(finding["source"]),
                        finding["by"].is_null() ? "" : " by " + line_of(finding["by"]));
  }
  EXPECT_EQ(run.status, text.empty() ? 0 : 1) << rules;
  return text;
}

struct Case {
  std::string rules, findings;
  Words flags;
};

const Words kSix{"--ircd", "unreal6"};

TEST(Lint, JudgesBanLists) {
  const std::vector<Case> cases{
      {"bob\nBOB!*@*\nada", "duplicate 2 by 1"},
      {"a*\na**", "duplicate 2 by 1"},
      {"*!*@a.x.test\n*!*@*.x.test\nbob!u@*.b.x.test", "shadowed 1 by 2, shadowed 3 by 2"},
      {"a?c\na*c", "shadowed 1 by 2"},
      {"a?c\na*b*c", ""},
      {"a?*\na*b", "shadowed 2 by 1"},
      {"a??*\na*b", ""},
      {"~q:bob*\nbobby", ""},
      {"~q:bobby\nbob*", "shadowed 1 by 2"},
      {"~r:bob\n~R:bob\nbob", ""},
      {"~r:*x*\n~r:*xy\n~r:a\\*\n~r:a\\b", "shadowed 2 by 1"},
      {"~c:@#a*\n~c:#ab\n~c:~#ac", "shadowed 3 by 1"},
      {"*!*@10.0.0.0/8\n*!*@10.1.0.0/16\n*!u@10.2.3.4\n*!*@11.0.0.1\n*!*@10.9.*",
       "shadowed 2 by 1, shadowed 3 by 1", kSix},
      {"*!*@10.0.2.*\n*!*@10.0.2.0/23", "", kSix},
      {"*!*@10.0.2.*\n*!*@10.0.2.128/25", "shadowed 2 by 1", kSix},
      {"*!*@2001:db8::/32\n*!*@2001:db8::7", "shadowed 2 by 1", kSix},
      {"*!*@10.0.0.0/8\n*!*@10.2.3.4", "never-matches 1"},
      {"~t:5:bob*\nbobby", "", kSix},
      {"bob*\n~t:5:bobby", "shadowed 2 by 1", kSix},
      {"~z:x\nbob\nada\nnot a mask", "refused 1, refused 4"},
      {"*!*@*\n~r:x", "matches-everything 1, shadowed 2 by 1"},
  };
  for (const auto& [rules, findings, flags] : cases) {
    EXPECT_EQ(findings_in("--bans", rules, flags), findings) << rules;
  }
}

TEST(Lint, JudgesFilters) {
  const std::vector<Case> cases{
      {"free (coins|nitro)\nfree (coins|nitro)", "duplicate 2 by 1"},
      {"free coins\nget free coins.*now\n^free coin$", "shadowed 2 by 1"},
      {"free (money\ncoins", "refused 1"},
      {"spam|\ncoins?x", "matches-everything 1"},
      {"\\x03[0-9]\nfoo^bar\n(\\x02|bold)", "never-matches 1, never-matches 2"},
      {"buy(xx?)+\\1y", "slow 1"},
      {"buy(a|aa)+$", "slow 1", kSix},
      {"((a{200}){200}){200}", "slow 1"},
  };
  for (const auto& [rules, findings, flags] : cases) {
    EXPECT_EQ(findings_in("--filters", rules, flags), findings) << rules;
  }
}

TEST(Lint, MindsKindsChannelsAndTimes) {
  const auto filter = [](std::string_view regex, std::string_view target, std::string_view action) {
    return fmt::format("spamfilter {{ regex {}; target {}; action {}; }};\n", regex, target,
                       action);
  };
  const std::string eggdrop = "*ban - -\n- b*!*@*:1700000000*:+1:0:op:x\n- bob!*@*:+0:+2:0:op:x\n";
  const std::string timed = ":s 367 me #c ~time:10:bob!*@* op 1700000000\n";
  const std::vector<Case> cases{
      {":s 367 me #c bob!*@* op 1\n:s 348 me #c b*!*@* op 1", "excepted 1 by 2"},
      {":s 367 me #c bob!*@* op 1\n:s 348 me #c ~q:b*!*@* op 1", ""},
      {":s 367 me #c bob!*@* op 1\n:s 367 me #d b*!*@* op 1\n:s 367 me #e b*!*@* op 1", ""},
      {"ban user { mask *@a.test; };\nexcept ban { mask *@*.test; };", "excepted 1 by 2"},
      {"ban user { mask *@a.test; };\nexcept tkl { mask *@*.test; type gline; };", ""},
      {"deny channel { channel \"#ab\"; };\nallow channel { channel \"#a*\"; };",
       "excepted 1 by 2"},
      {":s 223 me G *@*.test 60 1 op :x\n:s 223 me G *@a.test 0 1 op :x", ""},
      {":s 223 me G *@*.test 60 1 op :x\n:s 223 me G *@a.test 9 1 op :x", "shadowed 2 by 1"},
      {":s 223 me s *@*.test 0 1 op :x\n:s 223 me G *@a.test -2 1 op :x", "expired 2"},
      {eggdrop, "expired 2"},
      {eggdrop, "", {"--now", "2020-01-01"}},
      {timed, "expired 1", {"--now", "2023-11-14T22:23:20"}},
      {timed, "", {"--now", "2023-11-14T22:23:19"}},
      {filter("spam", "channel", "block") + filter("spam", "quit", "block"), ""},
      {filter("spam", "channel", "block") + filter("spammer", "channel", "gline"), ""},
      {filter("spammer", "channel", "gline") + filter("spam", "channel", "warn"),
       "shadowed 1 by 2"},
      {filter("spam", "channel", "explode"), "refused 1"},
  };
  for (const auto& [rules, findings, flags] : cases) {
    EXPECT_EQ(findings_in("--rules", rules, flags), findings) << rules;
  }
}

TEST(Lint, CallsAMaskShadowedOnlyIfEveryTextAgrees) {
  Words nicks{"a", "b"};
  for (std::size_t i = 0; nicks[i].size() < 8; ++i) {
    for (const char letter : {'a', 'b'}) nicks.push_back(nicks[i] + letter);
  }
  // Each pair has a host of its own, so only its two masks can shadow each other.
  std::mt19937 random(1);
  Words masks(400);
  std::string list;
  for (std::size_t i = 0; i < masks.size(); ++i) {
    for (auto length = 1 + random() % 4; length > 0; --length) masks[i] += "ab?*"[random() % 4];
    list += fmt::format("{}!*@h{}.test\n", masks[i], i / 2);
  }
  const Json report =
      Json::parse(run_highwater({"lint", "--bans", "/dev/stdin", "--format", "json"}, list).out);
  EXPECT_GT(report["findings"].size(), 20);
  std::string cases;
  for (const Json& finding : report["findings"].items()) {
    for (const std::string& nick : nicks) {
      for (const char* const key : {"source", "by"}) {
        cases += fmt::format(R"({{"dialect":"unreal6-mask","pattern":"{}","text":"{}"}})",
                             masks.at(std::stoul(line_of(finding[key])) - 1), nick) +
                 '\n';
      }
    }
  }
  std::istringstream answers(run_highwater({"match", "--batch", "-"}, cases).out);
  std::size_t matches = 0;
  for (std::string narrow, wide; answers >> narrow >> wide;) {
    if (narrow != "match") continue;
    ++matches;
    ASSERT_EQ(wide, "match");
  }
  EXPECT_GT(matches, 0);
}

TEST(Lint, FindsRulesThatHitNobodyOrRegulars) {
  std::string log;
  for (int day = 10; day < 24; ++day) {
    for (int hour = 10; hour < 20; ++hour) {
      log += fmt::format("@time=2024-01-{}T{}:00:00.000Z :ada!u@ada.test PRIVMSG #c :hello {}\n",
                         day, hour, day * hour);
    }
  }
  log += "@time=2024-01-24T10:00:00.000Z :bot!u@bot.test PRIVMSG #c :free coins\n";
  EXPECT_EQ(findings_in("--bans", "ada\nbot\nnobody\n~r:unknown", {"-"}, log),
            "hits-regulars 1, no-hits 3");
  EXPECT_EQ(findings_in("--filters", "(\nhello\ncoins\nabsent", {"-"}, log),
            "refused 1, hits-regulars 2, no-hits 4");
  EXPECT_EQ(
      findings_in("--rules", ":s 367 me #c *!u@* op 1\n:s 348 me #c ada!*@* op 1", {"-"}, log), "");
}

TEST(Lint, WritesTextAndCsv) {
  const std::string bans = "bob*\nbobby\n";
  const std::string text = run_highwater({"lint", "--bans", "/dev/stdin"}, bans).out;
  EXPECT_TRUE(text.starts_with("1 finding in 2 rules.")) << text;
  EXPECT_NE(text.find("it adds nothing to bob* (/dev/stdin:1)"), std::string::npos) << text;
  const std::string csv =
      run_highwater({"lint", "--bans", "/dev/stdin", "--format", "csv"}, bans).out;
  EXPECT_TRUE(csv.starts_with("kind,source,by,rule,pattern,reason")) << csv;
  EXPECT_NE(csv.find("shadowed,/dev/stdin:2,/dev/stdin:1,ban,bobby,"), std::string::npos) << csv;
  EXPECT_EQ(run_highwater({"lint"}).status, 2);
}

}  // namespace
}  // namespace highwater::testing
