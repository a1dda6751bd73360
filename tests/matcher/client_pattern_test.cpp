#include "matcher/client_pattern.hpp"

#include <gtest/gtest.h>

#include <array>

#include "matcher/channel_lists.hpp"
#include "matcher/cloak.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

using Form = ClientPattern::Form;
using Reason = Decision::Reason;
using Verdict = Decision::Verdict;

constexpr Ircd k32 = Ircd::kUnreal32;
constexpr Ircd k6 = Ircd::kUnreal6;

constexpr auto kChannels = std::to_array<std::string_view>({"@#help"});
constexpr Client kAda{"ada",
                      "~a",
                      "10.63.x.example.net",
                      "10.64.0.7",
                      "Clk-1A.x.example.net",
                      "staff/ada",
                      "Ada L",
                      "ada",
                      kChannels};
constexpr Client kSix{.nick = "bob", .user = "b", .host = "2001:db8::7", .account = ""};
constexpr Client kLogged{.nick = "a\\da", .user = "a", .host = "example.net"};
constexpr Client kNickOnly{.nick = "ada"};

struct Entry {
  std::string_view typed;
  Form form;
  Ircd ircd;

  ClientPattern compile() const { return {typed, form, ircd}; }
};

TEST(ClientPattern, IsStoredAsTheServerStoresIt) {
  constexpr auto kCases = std::to_array<std::pair<Entry, std::string_view>>({
      {{"bob", Form::kBan, k32}, "bob!*@*"},
      {{"::bob!u and more", Form::kBan, k32}, "bob!u@*"},
      {{"~u@h", Form::kBan, k32}, "*!~u@h"},
      {{"!u", Form::kBan, k32}, "*!u@*"},
      {{"a.test", Form::kBan, k32}, "*!*@a.test"},
      {{"2001:db8::1", Form::kBan, k32}, "2001:db8::1!*@*"},
      {{"2001:db8::1", Form::kBan, k6}, "*!*@2001:db8::1"},
      {{"abcdefghijklm@h", Form::kBan, k6}, "*!*efghijklm@h"},
      {{"~q:bob", Form::kBan, k32}, "~q:bob!*@*"},
      {{"~t:5:~q:~c:#x", Form::kBan, k6}, "~time:5:~quiet:~channel:#x"},
      {{"~r:~x", Form::kBan, k32}, "~r:?x"},
      {{"~F:tr:bob", Form::kExcept, k6}, "~flood:tr:bob!*@*"},
      {{"192.0.2.0/24", Form::kIp, k32}, "*@192.0.2.0/24"},
      {{"%a.test", Form::kUserHost, k6}, "%*@a.test"},
  });
  for (const auto& [entry, stored] : kCases) EXPECT_EQ(entry.compile().stored(), stored);
}

TEST(ClientPattern, SaysWhereAndWhyItIsRefused) {
  struct Case {
    Entry entry;
    std::size_t offset;
    std::string_view cause;
  };
  constexpr auto kCases = std::to_array<Case>({
      {{":", Form::kBan, k32}, 1, "the mask is missing"},
      {{"~bob", Form::kBan, k6}, 0, R"(a mask that starts with "~" needs an "@")"},
      {{"~Q:bob", Form::kBan, k32}, 0, R"("~Q:" is no type of extended ban)"},
      {{"~u@2001:db8::1", Form::kBan, k6}, 0, R"("~u@2001:" is no type of extended ban)"},
      {{"~t:5:bob", Form::kBan, k32}, 0, R"("~t:" is unknown to UnrealIRCd 3.2)"},
      {{"~R:bob", Form::kBan, k6}, 0, R"("~R:" is unknown to UnrealIRCd 6)"},
      {{"~q:", Form::kBan, k6}, 3, R"(nothing follows the ":")"},
      {{"~q:~t:5:bob", Form::kBan, k6}, 3, R"("~t:" cannot be stacked here)"},
      {{"~t:10000:bob", Form::kBan, k6}, 3, "the time is not from 1 to 9999 minutes"},
      {{"~t:5", Form::kBan, k6}, 4, "the mask is missing"},
      {{"~c:help", Form::kBan, k32}, 3, R"(the channel does not start with "#")"},
      {{"~a:0", Form::kBan, k32}, 3, R"("0" is no account)"},
      {{"~j:bob", Form::kInvex, k32}, 0, R"("~j:" is no invite exception)"},
      {{"~flood:*:bob", Form::kBan, k6}, 0, R"("~flood:" works only as an exception)"},
      {{"~flood:x:bob", Form::kExcept, k6}, 7, "these are no flood types"},
      {{"%bob!u@h", Form::kUserHost, k6}, 4, "a server ban cannot name a nick"},
      {{"u@", Form::kUserHost, k6}, 0, "the user name or the host is missing"},
      {{"~quiet:u@h", Form::kUserHost, k6}, 0, R"("~quiet:" works only in a channel)"},
      {{"*@*.de", Form::kIp, k6}, 4, "a Z-line takes an IP address, not a host name"},
      {{"u@192.0.2.7", Form::kIp, k32}, 0, "a Z-line cannot name a user"},
  });
  for (const Case& row : kCases) {
    try {
      ADD_FAILURE() << "accepted as " << row.entry.compile().stored();
    } catch (const PatternError& error) {
      EXPECT_EQ(error.what(), row.cause);
      EXPECT_EQ(error.offset(), row.offset) << row.cause;
    }
  }
}

TEST(ClientPattern, CautionsAgainstWhatCanMatchNobody) {
  constexpr auto kCases = std::to_array<std::pair<Entry, std::string_view>>({
      {{"*!*@192.0.2.0/24", Form::kBan, k32}, "no CIDR"},
      {{"*!*@192.0.2.0/24", Form::kBan, k6}, ""},
      {{"*@192.0.2.0/24", Form::kUserHost, k32}, ""},
      {{"*!*@192.0.2.0/33", Form::kBan, k6}, "1 to 32 bits"},
      {{"*!*@staff/ada", Form::kBan, k6}, ""},
      {{"~quiet:*!*@h", Form::kBan, k32}, "plain mask"},
      {{"~account:eve", Form::kUserHost, k32}, "plain mask"},
      {{"~u@h", Form::kBan, k32}, ""},
      {{"2001:db8::*", Form::kBan, k6}, "eight groups"},
      {{"2001:db8::1", Form::kBan, k32}, "no nick"},
      {{"~a:ad*", Form::kBan, k32}, "no wildcards"},
      {{"10.64", Form::kIp, k6}, "neither an IP address"},
      {{"%*@h", Form::kUserHost, k32}, "no soft bans"},
      {{"*!*@h", Form::kMircProtect, k32}, "as it stands"},
  });
  for (const auto& [entry, words] : kCases) {
    const std::string_view caution = entry.compile().caution();
    EXPECT_TRUE(words.empty() ? caution.empty() : caution.find(words) != std::string_view::npos)
        << entry.typed << ": " << caution;
  }
}

TEST(ClientPattern, MatchesAsTheServerDoesOrSaysWhatIsMissing) {
  struct Case {
    std::string_view rule;
    Entry entry;
    const Client* client;
    std::string_view via;  // Empty unless it matches.
    Fact missing = Fact::kNone;
  };
  using enum ClientPattern::Form;
  constexpr auto kCases = std::to_array<Case>({
      {"a slash is not always CIDR", {"*!*@*staff/ada", kBan, k6}, &kSix, ""},
      {"it may be part of a host", {"*!*@*staff/ada", kBan, k6}, &kAda, "virtual host staff/ada"},
      {"a backslash is plain", {"*\\*!*@*", kBan, k32}, &kLogged, "host example.net"},
      {"so are brackets", {"[ab]*!*@*", kBan, k32}, &kAda, ""},
      {"the cloak counts", {"@Clk-1A.*", kBan, k32}, &kAda, "cloaked host Clk-1A.x.example.net"},
      {"6 has CIDR", {"10.64.9.9/16", kBan, k6}, &kAda, "IP address 10.64.0.7"},
      {"3.2 has none, whatever the address", {"10.64.0.0/16", kBan, k32}, &kLogged, ""},
      {"a host stands for the IP",
       {"2001:DB8::/32", kBan, k6},
       &kSix,
       "IP address 2001:db8:0:0:0:0:0:7"},
      {"IPv4 is not IPv6", {"32.1.0.0/16", kBan, k6}, &kSix, ""},

      {"a K-line sees no cloak", {"*@Clk-*", kUserHost, k6}, &kAda, ""},
      {"3.2 fills in a network", {"*@10.64", kUserHost, k32}, &kAda, "IP address 10.64.0.7"},
      {"with bits too", {"10.64/16", kIp, k32}, &kAda, "IP address 10.64.0.7"},
      {"6 does not", {"*@10.64/16", kUserHost, k6}, &kAda, ""},
      {"3.2 then ignores the name", {"*@10.63.*", kUserHost, k32}, &kAda, ""},
      {"6 matches it", {"*@10.63.*", kUserHost, k6}, &kAda, "host 10.63.x.example.net"},
      {"a Z-line sees no name", {"*@10.63.*", kIp, k6}, &kAda, ""},
      {"the user name counts", {"b@10.64.0.0/16", kUserHost, k32}, &kAda, ""},
      {"6 takes extended bans", {"~realname:*a_l*", kUserHost, k6}, &kAda, "real name Ada L"},
      {"a soft ban spares accounts", {"%~a@*", kUserHost, k6}, &kAda, ""},
      {"and nobody else", {"%b@*", kUserHost, k6}, &kSix, "host 2001:db8::7"},
      {"a nick ban", {"AD*", kNick, k32}, &kNickOnly, "nick ada"},
      {"a real name may hold a space", {"ada l", kRealname, k32}, &kAda, "real name Ada L"},

      {"the nick can decide for", {"ad*", kBan, k32}, &kNickOnly, "nick ada"},
      {"and against", {"bob!u@h", kBan, k32}, &kNickOnly, ""},
      {"or leave it open", {"ada!u@*", kBan, k32}, &kNickOnly, "", Fact::kHost},
      {"a name needs the host", {"*.example.net", kBan, k32}, &kNickOnly, "", Fact::kHost},
      {"and no more", {"*.example.org", kBan, k32}, &kLogged, ""},
      {"a cloak is a name", {"*.12345678.*", kBan, k32}, &kLogged, ""},
      {"an address needs the IP", {"192.0.2.*", kBan, k32}, &kLogged, "", Fact::kIp},
      {"so does a range", {"a@2001:db8::/32", kBan, k6}, &kLogged, "", Fact::kIp},
      {"unless the user rules it out", {"b@192.0.2.7", kBan, k6}, &kLogged, ""},
      {"a soft ban needs the account", {"%a@*", kUserHost, k6}, &kLogged, "", Fact::kAccount},
      {"real name", {"~r:*bot*", kBan, k32}, &kLogged, "", Fact::kRealname},
      {"channels", {"~c:#help", kBan, k32}, &kLogged, "", Fact::kChannels},
      {"~R needs the account", {"~R:ada", kBan, k32}, &kNickOnly, "", Fact::kAccount},
      {"of that nick only", {"~R:bob", kBan, k32}, &kNickOnly, ""},
      {"no log shows a country", {"~q:~C:NL", kBan, k6}, &kAda, "", Fact::kServerState},
      {"known users", {"~security-group:known-users", kBan, k6}, &kAda, "account ada"},
      {"unknown users", {"~security-group:unknown-users", kBan, k6}, &kSix, "no account"},

      {"mIRC completes a nick", {"ADA", kMircLevel, k32}, &kNickOnly, "nick ada"},
      {"it matches the address", {"*@*.net", kMircIgnore, k32}, &kLogged, "host example.net"},
      {"which it may lack", {"ad?!a@*", kMircAop, k32}, &kNickOnly, "", Fact::kHost},
      {"it never sees the IP", {"*!*@10.64.0.7", kMircIgnore, k32}, &kAda, ""},
      {"it protects a nick", {"ada", kMircProtect, k32}, &kAda, "nick ada"},
      {"but no wildcard", {"ada!*@*", kMircProtect, k32}, &kAda, ""},
  });
  for (const Case& row : kCases) {
    const ClientPattern::Match match = row.entry.compile().match(*row.client);
    const Outcome outcome = row.missing != Fact::kNone ? Outcome::kUndecided
                            : row.via.empty()          ? Outcome::kNoMatch
                                                       : Outcome::kMatch;
    EXPECT_EQ(match.outcome, outcome) << row.rule;
    EXPECT_EQ(match.missing, row.missing) << row.rule;
    EXPECT_EQ(match.via, row.via) << row.rule;
  }
}

TEST(ClientPattern, KnowsItsActsAndItsLife) {
  const ClientPattern flood("~time:7:~flood:tr:~account:ada", Form::kExcept, k6);
  EXPECT_EQ(flood.flood_types(), "tr");
  EXPECT_EQ(flood.minutes(), 7);
  EXPECT_EQ(flood.match(kAda).outcome, Outcome::kMatch);
  for (const Act act : {Act::kJoin, Act::kSpeak, Act::kNick}) {
    EXPECT_FALSE(flood.covers(act));
    for (const auto* typed : {"~text:block:*x*", "~partmsg:*!*@*", "~msgbypass:color:*!*@*"}) {
      EXPECT_FALSE(ClientPattern(typed, Form::kExcept, k6).covers(act)) << typed;
    }
    EXPECT_EQ(ClientPattern("~q:bob", Form::kBan, k32).covers(act), act == Act::kSpeak);
  }
}

TEST(ChannelLists, SayWhatDecides) {
  struct Case {
    std::string_view ban, except, invex;  // With an `invex`, the channel is `+i`.
    Attempt attempt;
    Verdict verdict;
    Reason reason;
    Fact missing = Fact::kNone;
  };
  using enum Decision::Verdict;
  constexpr auto kCases = std::to_array<Case>({
      {"bob", "", "", {}, kAllowed, Reason::kNoBan},
      {"ada", "", "ada", {Act::kJoin, "@"}, kBanned, Reason::kBan},
      {"ada", "", "", {Act::kSpeak, "+"}, kAllowed, Reason::kStatus},
      {"ada", "", "", {Act::kNick, "+"}, kBanned, Reason::kBan},
      {"~n:ada", "", "", {Act::kNick, "+"}, kAllowed, Reason::kNoBan},
      {"bob", "ada", "", {Act::kNick, "", "bob"}, kBanned, Reason::kBan},
      {"ada", "bob", "", {Act::kNick, "", "bob"}, kBanned, Reason::kBan},
      {"bob!u", "", "", {Act::kNick, "", "bob"}, kUndecided, Reason::kBan, Fact::kHost},
      {"a.test", "ada", "", {}, kAllowed, Reason::kExcept},
      {"ada", "~a:ada", "", {}, kUndecided, Reason::kExcept, Fact::kAccount},
      {"a.test", "ada", "bob", {}, kBanned, Reason::kInviteOnly},
      {"a.test", "", "ada", {}, kUndecided, Reason::kBan, Fact::kHost},
      {"", "", "ada", {}, kAllowed, Reason::kInvex},
      {"", "", "~r:x", {}, kUndecided, Reason::kInvex, Fact::kRealname},
  });
  for (const Case& row : kCases) {
    SCOPED_TRACE(&row - kCases.data());
    ChannelLists lists{.invite_only = !row.invex.empty()};
    if (!row.ban.empty()) lists.bans.emplace_back(row.ban, Form::kBan, k32);
    if (!row.except.empty()) lists.excepts.emplace_back(row.except, Form::kExcept, k32);
    if (!row.invex.empty()) lists.invex.emplace_back(row.invex, Form::kInvex, k32);
    const Decision decision = lists.decide(kNickOnly, row.attempt);
    EXPECT_EQ(decision.verdict, row.verdict);
    EXPECT_EQ(decision.reason, row.reason);
    EXPECT_EQ(decision.missing, row.missing);
  }
}

TEST(ChannelLists, CiteTheBanAndTheExceptionThatLiftsIt) {
  const ChannelLists lists{
      {{"~country:NL", Form::kBan, k6}, {"10.64.0.0/16", Form::kBan, k6}},
      {{"~q:ada", Form::kExcept, k6}, {"~c:@#help", Form::kExcept, k6}},
  };
  const Decision decision = lists.decide(kAda, {});
  const auto words = [](const std::optional<Decision::Cited>& cited) {
    return cited ? std::to_string(cited->index) + ": " + cited->match.via : "none";
  };
  EXPECT_EQ(words(decision.ban), "1: IP address 10.64.0.7");
  EXPECT_EQ(words(decision.except), "1: channel @#help");
}

TEST(Cloaker, GivesEveryRecordedCloak) {
  const auto cases = testing::read_json_lines(testing::data_path("truth/cloaks.jsonl"));
  ASSERT_EQ(cases.size(), 200U);
  for (const testing::Json& row : cases) {
    const testing::Json& keys = row["keys"];
    const Cloaker cloaker({keys.at(0).str(), keys.at(1).str(), keys.at(2).str()}, "Clk",
                          row["dialect"].str() == "unreal32" ? k32 : k6);
    EXPECT_EQ(cloaker.cloak(row["host"].str()), row["cloaked"].str()) << row["host"].str();
  }
}

TEST(Cloaker, TakesAnySpellingOfAnAddressAndAnyPrefix) {
  const Cloaker cloaker({"one", "two", "three"}, "Net", k6);
  EXPECT_EQ(cloaker.cloak("2001:DB8::1"), cloaker.cloak("2001:db8:0:0:0:0:0:1"));
  EXPECT_EQ(cloaker.cloak("::ffff:192.0.2.7"), cloaker.cloak("192.0.2.7"));
  EXPECT_TRUE(cloaker.cloak("a.example.net").starts_with("Net-"));
}

}  // namespace
}  // namespace highwater::matcher
