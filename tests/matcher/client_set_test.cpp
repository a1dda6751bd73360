#include "matcher/client_set.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "matcher/channel_lists.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

using Form = ClientPattern::Form;
using testing::Json;

void add_unless_refused(std::vector<ClientPattern>& list, std::string_view typed, Form form,
                        Ircd ircd) {
  try {
    list.emplace_back(typed, form, ircd);
  } catch (const PatternError& error) {
    EXPECT_LE(error.offset(), typed.size()) << typed;
    EXPECT_FALSE(error.help().empty()) << typed;
  }
}

// Reads one of a recorded case's lists, and drops what the server refuses.
std::vector<ClientPattern> read_list(const Json& entries, Form form, Ircd ircd) {
  std::vector<ClientPattern> list;
  for (const Json& typed : entries.items()) add_unless_refused(list, typed.str(), form, ircd);
  return list;
}

std::string_view or_empty(const Json& value) {
  return value.is_null() ? std::string_view() : value.str();
}

// Gives `narrow` the chance to thin out each list before the decision.
template <typename Narrow>
void expect_recorded_answers(Narrow narrow) {
  for (const auto& [file, ircd] : {std::pair{"truth/bans-unreal32.jsonl", Ircd::kUnreal32},
                                   std::pair{"truth/bans-unreal6.jsonl", Ircd::kUnreal6}}) {
    int line = 0;
    for (const Json& row : testing::read_json_lines(testing::data_path(file))) {
      ++line;
      const Json& user = row["user"];
      std::vector<std::string_view> channels;
      for (const Json& channel : user["channels"].items()) channels.emplace_back(channel.str());
      const Client client{
          user["nick"].str(),     user["user"].str(),        user["host"].str(),
          user["ip"].str(),       user["cloaked"].str(),     or_empty(user["vhost"]),
          user["realname"].str(), or_empty(user["account"]), channels};
      const ChannelLists lists{narrow(read_list(row["bans"], Form::kBan, ircd), client),
                               narrow(read_list(row["excepts"], Form::kExcept, ircd), client),
                               narrow(read_list(row["invex"], Form::kInvex, ircd), client),
                               row["invite_only"].flag()};
      const std::string& action = row["action"].str();
      const Act act = action == "join" ? Act::kJoin : action == "speak" ? Act::kSpeak : Act::kNick;
      EXPECT_EQ(lists.decide(client, {act, user["status"].str()}).verdict,
                row["result"].str() == "banned" ? Decision::Verdict::kBanned
                                                : Decision::Verdict::kAllowed)
          << file << ":" << line;
    }
    EXPECT_EQ(line, 900);
  }
}

TEST(ChannelLists, GiveEveryRecordedAnswer) {
  expect_recorded_answers([](std::vector<ClientPattern> list, const Client&) { return list; });
}

TEST(ClientSet, GivesEveryRecordedAnswer) {
  expect_recorded_answers([](std::vector<ClientPattern> list, const Client& client) {
    const ClientSet set(std::move(list));
    ClientSet::Found found;
    set.find_all(client, found);
    EXPECT_TRUE(found.undecided.empty());
    std::vector<ClientPattern> hits;
    hits.reserve(found.matches.size());
    for (const ClientSet::Index i : found.matches) hits.push_back(set[i]);
    return hits;
  });
}

// Draws entries and clients from a few names, so that they meet often.
class Dice {
 public:
  ClientSet make_set() {
    std::vector<ClientPattern> list;
    for (auto count = random_() % 150; count > 0; --count) {
      const auto form = static_cast<Form>(random_() % 11);
      add_unless_refused(list, make_entry(form), form,
                         one_in(2) ? Ircd::kUnreal32 : Ircd::kUnreal6);
    }
    return ClientSet(std::move(list));
  }

  Client make_client() {
    Client client{.nick = pick(kNicks)};
    const bool has_host = !one_in(3);
    if (has_host != one_in(12)) client.user = pick(kUsers);
    if (has_host != one_in(12)) client.host = one_in(3) ? pick(kIps) : pick(kHosts);
    if (one_in(3)) client.ip = pick(kIps);
    if (one_in(4)) client.cloaked = pick(kHosts);
    if (one_in(4)) client.vhost = one_in(4) ? pick(kIps) : pick(kHosts);
    if (one_in(2)) client.realname = pick(kRealnames);
    if (one_in(2)) client.account = one_in(2) ? "" : pick(kNicks);
    if (one_in(2)) client.channels = std::span(kChannels).first(random_() % 4);
    return client;
  }

 private:
  using Names = std::span<const std::string_view>;
  static constexpr auto kNicks =
      std::to_array<std::string_view>({"ada", "Bob", "b\\ob", "guest_1234567", "odd*", "a!b"});
  static constexpr auto kUsers = std::to_array<std::string_view>({"~ada", "bob", "u", "x@y"});
  static constexpr auto kHosts = std::to_array<std::string_view>(
      {"dsl-7.pool.Example.net", "staff/ada", "10.63.x.example.net", "1A.2B.3C.IP", "h"});
  static constexpr auto kIps =
      std::to_array<std::string_view>({"192.0.2.7", "192.0.2.130", "10.63.0.1", "2001:db8::7",
                                       "2001:db8:0:0:0:0:0:7", "::ffff:192.0.2.7"});
  static constexpr auto kRanges = std::to_array<std::string_view>(
      {"192.0.2.0/25", "192.0.2.7/16", "10.63", "10.63.*", "2001:db8::/32", "0.0.0.0/0"});
  static constexpr auto kRealnames = std::to_array<std::string_view>({"Ada L", "* me", "a\\b", ""});
  static constexpr auto kChannels = std::to_array<std::string_view>({"#help", "@#ops", "+#a_b"});

  bool one_in(unsigned n) { return random_() % n == 0; }
  std::string_view pick(Names names) { return names[random_() % names.size()]; }

  std::string blur(std::string_view name) {
    std::string text(name);
    while (one_in(3) && !text.empty()) {
      const std::size_t at = random_() % text.size();
      const bool star = !one_in(3);
      text.replace(at, star ? random_() % 9 : 1, star ? "*" : "?");
    }
    return text;
  }

  std::string part(Names names) { return one_in(2) ? "*" : blur(pick(names)); }
  std::string address() { return blur(one_in(2) ? pick(kIps) : pick(kRanges)); }
  std::string user_host() { return part(kUsers) + "@" + (one_in(2) ? address() : part(kHosts)); }

  std::string mask() {
    if (one_in(6)) return blur(pick(kNicks));
    return one_in(6) ? user_host() : part(kNicks) + "!" + user_host();
  }

  std::string selector() {
    switch (random_() % 6) {
      case 0:
        return "~r:" + part(kRealnames);
      case 1:
        return "~c:" + blur(pick(kChannels));
      case 2:
        return "~a:" + (one_in(4) ? "0" : part(kNicks));
      case 3:
        return "~R:" + blur(pick(kNicks));
      case 4:
        return "~G:unknown-users";
      default:
        return "~country:NL";
    }
  }

  std::string make_entry(Form form) {
    if (form <= Form::kInvex) {
      std::string typed = one_in(6) ? "~t:5:" : "";
      typed += one_in(6) ? "~q:" : "";
      return typed + (one_in(4) ? selector() : mask());
    }
    if (form == Form::kUserHost) {
      const std::string mark = one_in(4) ? "%" : "";
      return mark + (one_in(4) ? selector() : user_host());
    }
    if (form == Form::kIp) return address();
    if (form == Form::kNick) return part(kNicks);
    if (form == Form::kRealname) return part(kRealnames);
    return blur(mask());
  }

  std::mt19937 random_{11};
};

using Answers = std::vector<std::pair<Outcome, Fact>>;

// Spells out what a look-up says of every pattern, the blanket needs included.
Answers answers_of(const ClientSet& set, const Client& client, bool sparse) {
  ClientSet::Found found;
  sparse ? set.find_sparse(client, found) : set.find_all(client, found);
  EXPECT_TRUE(std::ranges::is_sorted(found.matches));
  EXPECT_TRUE(std::ranges::is_sorted(found.undecided, {}, &ClientSet::Undecided::pattern));
  Answers answers(set.size());
  for (ClientSet::Index i = 0; i < set.size(); ++i) {
    const Fact need = sparse ? set.sparse_need(i) : set.blanket_need(i);
    if (!knows(client, need)) answers[i] = {Outcome::kUndecided, need};
  }
  for (const ClientSet::Index i : found.matches) answers[i] = {Outcome::kMatch, Fact::kNone};
  for (const auto& [i, missing] : found.undecided) {
    EXPECT_EQ(answers[i].first, Outcome::kNoMatch) << set[i].stored() << " is named twice";
    EXPECT_TRUE(sparse || set.blanket_need(i) == Fact::kNone) << set[i].stored();
    answers[i] = {Outcome::kUndecided, missing};
  }
  return answers;
}

TEST(ClientSet, AnswersAsThePlainLoopDoesWhateverIsUnknown) {
  Dice dice;
  std::array<int, 3> outcomes{};
  for (int round = 0; round < 150; ++round) {
    const ClientSet set = dice.make_set();
    for (int turn = 0; turn < 40; ++turn) {
      const Client client = dice.make_client();
      const Answers answers = answers_of(set, client, turn % 2 == 0);
      for (ClientSet::Index i = 0; i < set.size(); ++i) {
        const ClientPattern::Match match = set[i].match(client);
        ASSERT_EQ(answers[i], std::pair(match.outcome, match.missing))
            << "round " << round << ": " << set[i].stored() << " on " << client.nick << "!"
            << client.user.value_or("(unknown)") << "@" << client.host.value_or("(unknown)");
        ++outcomes.at(static_cast<std::size_t>(match.outcome));
      }
    }
  }
  for (const int count : outcomes) EXPECT_GT(count, 20000);
}

TEST(ClientSet, ListsNoPatternThatIsUndecidedForEveryone) {
  std::vector<ClientPattern> list;
  for (const auto* typed : {"*!*@192.0.2.*", "*.example.net", "~a:ada", "*!ada@192.0.2.*"}) {
    list.emplace_back(typed, Form::kBan, Ircd::kUnreal6);
  }
  const ClientSet set(std::move(list));
  EXPECT_EQ(set.blanket_need(0), Fact::kIp);
  EXPECT_EQ(set.blanket_need(1), Fact::kHost);
  EXPECT_EQ(set.blanket_need(2), Fact::kAccount);
  EXPECT_EQ(set.blanket_need(3), Fact::kNone);
  ClientSet::Found found;
  set.find_all({.nick = "bob"}, found);
  EXPECT_EQ(found.undecided.size(), 1U);
  set.find_sparse({.nick = "bob"}, found);
  EXPECT_TRUE(found.undecided.empty());
}

}  // namespace
}  // namespace highwater::matcher
