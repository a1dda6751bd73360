#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

// Every bystander's name holds `zq`, and every address of theirs `198.51` or `db8`.
constexpr std::array kTraces{"zq", "198.51", "198\\.51", "db8"};

std::string line_at(int second, std::string_view rest) {
  return fmt::format("@time=2024-03-09T10:{:02}:{:02}.000Z :{}\n", second / 60, second % 60, rest);
}

std::string talk() {
  return line_at(0, "Zqada!~zqident@dsl-7.zqisp.example PRIVMSG #help :hello") +
         line_at(60, "[zqbob]!zqb@198.51.100.7 PRIVMSG #help :ZQADA: hi") +
         line_at(120, "the!zqthe@2001:db8::7 PRIVMSG #help :hi [zqbob], and \00304zqada\003") +
         line_at(180, "Zqada!~zqident@dsl-7.zqisp.example NICK zqaway") +
         line_at(240, "[zqbob]!zqb@198.51.100.7 MODE #help +b zqgone!*@*.zqnet.example") +
         line_at(300, "[zqbob]!zqb@198.51.100.7 KICK #help zqsilent :bye");
}

std::string flood() {
  std::string log;
  for (int i = 0; i < 40; ++i) {
    const std::string bot = fmt::format("bot{0}!~drone@203.0.113.{0}", i);
    log += line_at(1800 + i / 10, bot + " JOIN #help");
    log +=
        line_at(1800 + i / 10, bot + " PRIVMSG #help :zqada wants you to get the free coins now");
  }
  return log;
}

TEST(Anonymize, LeavesNoBystanderInAnyFormat) {
  const TempDir dir;
  const std::string log = dir.write("zqada/[zqbob]_2024.log", talk() + flood() + "?? zqada\n");
  const std::string bans = dir.write("zqada.txt", "*!*@*.zqisp.example\nzqold*!*@198.51.100.*\n");
  const std::string filters = dir.write("f.txt", "\\bzqada\\b\n198\\.51\\.100\\.7\n");
  const std::vector<std::vector<std::string>> forms{{"scan", "--all"},
                                                    {"scan", "--format", "json"},
                                                    {"scan", "--format", "html"},
                                                    {"scan", "--table", "rules"},
                                                    {"scan", "--table", "fired"},
                                                    {"scan", "--table", "incidents"},
                                                    {"tune", "--format", "html"},
                                                    {"tune", "--format", "json"},
                                                    {"capacity", "--all"},
                                                    {"capacity", "--format", "html"},
                                                    {"capacity", "--format", "json"},
                                                    {"events"},
                                                    {"events", "--format", "text"},
                                                    {"events", "--format", "csv"}};
  for (std::vector<std::string> arguments : forms) {
    const std::string form = ::testing::PrintToString(arguments);
    arguments.insert(arguments.end(), {log, "--bans", bans, "--filters", filters});
    EXPECT_NE(run_highwater(arguments).out.find("zq"), std::string::npos) << form;
    arguments.emplace_back("--anonymize");
    auto [status, out, err] = run_highwater(arguments);
    ASSERT_EQ(status, 0) << form << err;
    std::ranges::transform(out, out.begin(), [](unsigned char c) { return std::tolower(c); });
    if (const auto body = out.find("<body>"); body != std::string::npos) out.erase(0, body);
    for (const std::string_view trace : kTraces) {
      const std::size_t at = out.find(trace);
      if (at != std::string::npos) ADD_FAILURE() << form << ": " << out.substr(at, 60);
    }
  }
}

TEST(Anonymize, SparesSourcesTheirBansAndTheReportsOwnWords) {
  const std::string log = talk() + flood();
  const Json plain = scan_json({"-"}, log);
  const Json hidden = scan_json({"-", "--anonymize"}, log);
  ASSERT_GT(plain["incidents"].size(), 0U);
  for (std::size_t i = 0; i < plain["incidents"].size(); ++i) {
    const Json& incident = hidden["incidents"].at(i);
    EXPECT_EQ(incident["addresses"].at(0).str(), "bot0!~drone@203.0.113.0");
    EXPECT_EQ(incident["suggested_bans"].at(0)["mask"].str(),
              plain["incidents"].at(i)["suggested_bans"].at(0)["mask"].str());
  }
  const auto first_line = [&](const std::vector<std::string>& arguments) {
    const std::string out = run_highwater(arguments, log).out;
    return out.substr(0, out.find('\n'));
  };
  EXPECT_EQ(first_line({"scan", "-", "--anonymize"}), first_line({"scan", "-"}));
}

TEST(Anonymize, GivesEachNameOneStandInWhateverTheThreads) {
  const TempDir dir;
  const std::string log = dir.write("a.log", talk());
  const std::vector<Json> rows = events_json({log, "--anonymize", "--threads", "1"});
  ASSERT_EQ(rows.size(), 6U);
  const std::string ada = rows[0]["nick"].str();
  const std::string bob = rows[1]["nick"].str();
  EXPECT_NE(ada, bob);
  EXPECT_EQ(rows[1]["text"].str(), ada + ": hi");
  EXPECT_EQ(rows[2]["text"].str(), fmt::format("hi {}, and \00304{}\003", bob, ada));
  EXPECT_TRUE(rows[2]["nick"].str().starts_with("user"));
  EXPECT_EQ(rows[3]["host"].str(), rows[0]["host"].str());
  EXPECT_EQ(events_json({log, "--anonymize", "--threads", "4"})[0]["nick"].str(), ada);
}

TEST(Anonymize, RewritesAddressesOfStrangersAndNothingElse) {
  struct Case {
    std::string_view rule, text, rewritten;
  };
  // The only sender takes `user1` and `host1.invalid`.
  constexpr auto kCases = std::to_array<Case>({
      {"a longer word is another word", "adam and Ada's ada_", "adam and user1's user1_"},
      {"mail", "write to (eve@mail.example).", "write to (user2@host2.invalid)."},
      {"a mask keeps its wildcards", "ada*!*@*.isp.example", "user1*!*@*.host2.invalid"},
      {"a user name may hold =", "eve!n=e@x.example", "user2!user3@host2.invalid"},
      {"IPv4 with a port", "192.0.2.1:6667", "host2.invalid:6667"},
      {"IPv6", "at [2001:db8::1] now", "at [host2.invalid] now"},
      {"a known host in a URL", "http://ADA.example/x", "http://host1.invalid/x"},
      {"times, versions and code", "12:30:45 v1.2.3 std::cout @ada",
       "12:30:45 v1.2.3 std::cout @user1"},
  });
  const TempDir dir;
  for (const Case& row : kCases) {
    const std::string log = dir.write(
        "a.log", line_at(0, "ada!ada@ada.example PRIVMSG #help :" + std::string(row.text)));
    EXPECT_EQ(events_json({log, "--anonymize"}).at(0)["text"].str(), row.rewritten) << row.rule;
  }
}

TEST(Anonymize, EventsTakesAPipe) {
  const std::vector<Json> rows = events_json({"-", "--anonymize"}, talk() + flood());
  ASSERT_EQ(rows.size(), 86U);
  EXPECT_TRUE(rows.front()["nick"].str().starts_with("user"));
  EXPECT_EQ(rows.back()["nick"].str(), "bot39");
}

}  // namespace
}  // namespace highwater::testing
