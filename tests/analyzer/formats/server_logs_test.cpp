#include <gtest/gtest.h>

#include <array>

#include "tests/analyzer/formats/line_cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::formats {
namespace {

TEST(UnrealLogs, GiveTheRecordedCounts) {
  const auto expected = testing::read_json(testing::data_path("samples/unrealircd/expected.json"));
  for (const auto& [format, file] : {std::pair{&kUnreal6Json, "unreal6.json.log"},
                                     {&kUnreal6Log, "unreal6.log"},
                                     {&kUnreal32Log, "unreal32.log"}}) {
    const SampleEvents sample(*format, std::string("unrealircd/") + file);
    EXPECT_EQ(sample.lines(), expected[file]["lines"].num()) << file;
    std::int64_t total = 0;
    for (const std::string_view kind : {"connect", "quit", "join", "part", "kick", "nick"}) {
      EXPECT_EQ(sample.count(kind), expected[file]["kinds"][kind].num()) << file << ' ' << kind;
      total += sample.count(kind);
    }
    EXPECT_EQ(std::ssize(sample.events()), total) << file;
  }
}

TEST(UnrealLogs, TextAndJsonOfOneRunAgree) {
  const SampleEvents json(kUnreal6Json, "unrealircd/unreal6.json.log");
  const SampleEvents text(kUnreal6Log, "unrealircd/unreal6.log");
  ASSERT_EQ(json.events().size(), text.events().size());
  for (std::size_t i = 0; i < json.events().size(); ++i) {
    Line line = json.events()[i];  // Less what the text log lacks.
    line.stamp = {.value = line.stamp.value / 1000 * 1000, .form = Stamp::Form::kLocal};
    line.realname = line.account = std::nullopt;
    line.status = std::nullopt;
    if (line.kind != Kind::kConnect && line.kind != Kind::kQuit) line.ip = {};
    if (line.kind == Kind::kJoin || line.kind == Kind::kPart) line.user = line.host = {};
    EXPECT_EQ(describe(text.events()[i]), describe(line));
  }
}

#define JSON_AT R"({"timestamp":"2024-06-01T18:31:35.898Z",)"
#define UTC " utc=2024-06-01T18:31:35.898Z"

constexpr auto kUnreal6JsonCases = std::to_array<LineCase>({
    {"the host is the real one",
     JSON_AT
     R"("event_id":"LOCAL_CLIENT_JOIN","client":{"name":"a","hostname":"h","ip":"192.0.2.1",)"
     R"("user":{"username":"u","realname":"A B","vhost":"v","account":"al"}},"channel":{"name":"#c"},"modes":"o"})",
     "join" UTC " nick=a user=u host=h channel=#c ip=192.0.2.1 realname=A B account=al status=4"},
    {"no account is known to be none",
     JSON_AT R"("event_id":"REMOTE_CLIENT_CONNECT","client":{"name":"a","ip":null}})",
     "connect" UTC " nick=a account="},
    {"a kick names only its victim",
     JSON_AT
     R"("event_id":"LOCAL_CLIENT_KICK","client":{"name":"a","hostname":"h"},"channel":{"name":"#c"}})",
     "kick" UTC " channel=#c target=a"},
    {"a lost link", JSON_AT R"("event_id":"LINK_DISCONNECTED"})", "other" UTC " netsplit"},
    {"an unknown id", JSON_AT R"("event_id":"LOCAL_SOMETHING","client":7})", "other" UTC},
    {"a join needs a channel", JSON_AT R"("event_id":"LOCAL_CLIENT_JOIN","client":{"name":"a"}})",
     kRefused},
    {"a wrong type", JSON_AT R"("event_id":"LOCAL_CLIENT_CONNECT","client":{"name":"a","user":1}})",
     kRefused},
    {"a cut line", JSON_AT R"("event_id":"SQUIT","client":{"name":"a"})", kRefused},
    {"a bad time", R"({"timestamp":"today","event_id":"SQUIT"})", kRefused},
    {"another program's JSON", JSON_AT R"("level":"info"})", kRefused},
});

#define TEXT_AT "[Sat Jun  1 18:31:35 2024] "
#define LOCAL " local=2024-06-01T18:31:35.000Z"

constexpr auto kUnreal6Cases = std::to_array<LineCase>({
    {"an account may hold brackets",
     TEXT_AT "s connect.LOCAL_CLIENT_CONNECT info: Client connecting: a[m] (u@h) "
             "[2001:db8:0:0:0:0:0:1] [class: c] [account: a[m]] [reputation: 0]",
     "connect" LOCAL " nick=a[m] user=u host=h ip=2001:db8:0:0:0:0:0:1 account=a[m]"},
    {"a reason runs to the last bracket",
     TEXT_AT
     "s connect.LOCAL_CLIENT_DISCONNECT info: Client exiting: a (u@h) [192.0.2.1] (x (y) [z])",
     "quit" LOCAL " nick=a user=u host=h text=x (y) [z] ip=192.0.2.1"},
    {"a lost link", TEXT_AT "s link.SQUIT+ info: x", "other" LOCAL " netsplit"},
    {"the id decides", TEXT_AT "s tkl.TKL_ADD info: User a joined #c", "other" LOCAL},
    {"a cut line", TEXT_AT "s join.LOCAL_CLIENT_JOIN info: User a joi", kRefused},
    {"a line of 3.2", TEXT_AT "- SQUIT a.b (x: y)", kRefused},
    {"a web server's line", TEXT_AT "[error] index.html missing: x", kRefused},
});

constexpr auto kUnreal32Cases = std::to_array<LineCase>({
    {"the host is the real one", TEXT_AT "- Connect - a!u@h [VHOST v]",
     "connect" LOCAL " nick=a user=u host=h"},
    {"a host may be unhidden", TEXT_AT "- Disconnect - (0:0:8) a!u@h",
     "quit" LOCAL " nick=a user=u host=h"},
    {"a lost link", TEXT_AT "- SQUIT a.b (x)", "other" LOCAL " netsplit"},
    {"text is not searched", TEXT_AT "- [Spamfilter] 'Connect - a!u@h'", "other" LOCAL},
    {"a cut line", TEXT_AT "- Connect - a!u", kRefused},
    {"a line of 6", TEXT_AT "s link.SQUIT info: x", kRefused},
});

constexpr auto kEventCases = std::to_array<LineCase>({
    {"every key",
     R"({"time":"2024-06-01T20:31:35.898+02:00","slack":59,"kind":"kick","channel":"#c","nick":"a",)"
     R"("user":"u","host":"h","text":"x","target":"b","ip":"192.0.2.1","realname":"A",)"
     R"("account":"al","status":"@+","netsplit":true,"rules":[1]})",
     "kick" UTC " slack=59 nick=a user=u host=h channel=#c target=b text=x ip=192.0.2.1 realname=A "
     "account=al status=5 netsplit"},
    {"only the kind is needed", R"({"kind":"away"})", "away"},
    {"null is unknown", R"({"kind":"join","time":null,"account":null,"status":null})", "join"},
    {"empty is known", R"({"kind":"join","account":"","status":""})", "join account= status=0"},
    {"no zone is local", R"({"kind":"quit","time":"2024-06-01T18:31:35"})", "quit" LOCAL},
    {"an unparsed row", R"({"kind":"unparsed","text":"x"})", "other"},
    {"bad bytes are replaced", "{\"kind\":\"quit\",\"text\":\"\xE9 \xC3\xA9 \x80 \xE2\"}",
     "quit text=\uFFFD \u00E9 \uFFFD \uFFFD"},
    {"control bytes are kept", "{\"kind\":\t\"quit\",\"text\":\"\\\"\2x\t\\\\\"}",
     "quit text=\"\2x\t\\"},
    {"lone surrogates are replaced", R"({"kind":"quit","text":"\ud83d \ud83c\udf89 \udc00"})",
     "quit text=\uFFFD \U0001F389 \uFFFD"},
});

TEST(Unreal6Json, ReadsLines) { expect_cases(kUnreal6Json, kUnreal6JsonCases); }
TEST(Unreal6Log, ReadsLines) { expect_cases(kUnreal6Log, kUnreal6Cases); }
TEST(Unreal32Log, ReadsLines) { expect_cases(kUnreal32Log, kUnreal32Cases); }
TEST(Events, ReadLines) { expect_cases(kEvents, kEventCases); }

TEST(Events, RefuseWrongTypesAndDamage) {
  for (const std::string_view line :
       {R"({"kind":"dance"})", R"({"nick":"a"})", R"({"kind":1})", R"({"kind":"quit","nick":1})",
        R"({"kind":"quit","time":1717266695})", R"({"kind":"quit","time":"noon"})",
        R"({"kind":"quit","slack":-1})", R"({"kind":"quit","slack":0.5})",
        R"({"kind":"quit","status":"op"})", R"({"kind":"quit","netsplit":"yes"})",
        R"({"kind":"quit","x":tru})", R"({"kind":"quit"}{"kind":"quit"})", R"({"kind":"quit")",
        R"({"kind":"quit","text":"\)", R"(["kind","quit"])", " "}) {
    expect_cases(kEvents, std::array{LineCase{line, line, kRefused}});
  }
}

}  // namespace
}  // namespace highwater::formats
