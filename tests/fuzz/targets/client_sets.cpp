// Holds `ClientSet` equal to its plain loop, and to `ChannelLists`, which tries every entry.
// Input: entries a line each, an empty line, and clients a line each. An entry's first byte picks
// its form and server. A client is the fields of `Client` between tabs, with `?` for an unknown.
#include <algorithm>

#include "matcher/channel_lists.hpp"
#include "matcher/client_set.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

using matcher::Client;
using matcher::ClientPattern;
using matcher::ClientSet;
using matcher::Fact;
using matcher::Outcome;
using Answers = std::vector<std::pair<Outcome, Fact>>;

std::vector<ClientPattern> accepted_entries(std::string_view lines) {
  std::vector<ClientPattern> entries;
  for (std::string_view line : Pieces(lines)) {
    const unsigned choice = take_choice(line);
    try {
      entries.emplace_back(line, static_cast<ClientPattern::Form>(choice / 2 % 11),
                           ircd_of(choice));
    } catch (const matcher::PatternError&) {
      // The target for patterns looks at refusals.
    }
  }
  return entries;
}

Client client_of(std::span<const std::string_view> fields) {
  constexpr std::size_t kFirstChannel = 8;
  const auto field = [&](std::size_t at) {
    return at < fields.size() && fields[at] != "?" ? std::optional(fields[at]) : std::nullopt;
  };
  Client client{field(0).value_or(""), field(1), field(2), field(3), field(4).value_or(""),
                field(5).value_or(""), field(6), field(7)};
  if (field(kFirstChannel)) client.channels = fields.subspan(kFirstChannel);
  return client;
}

// Spells out what a look-up says of every pattern, those that it leaves unlisted too.
Answers answers_of(const ClientSet& set, const Client& client, bool is_sparse) {
  ClientSet::Found found;
  is_sparse ? set.find_sparse(client, found) : set.find_all(client, found);
  require(std::is_sorted(found.matches.begin(), found.matches.end()), "matches are in order");
  Answers answers(set.size());
  for (ClientSet::Index i = 0; i < set.size(); ++i) {
    const Fact need = is_sparse ? set.sparse_need(i) : set.blanket_need(i);
    if (!knows(client, need)) answers[i] = {Outcome::kUndecided, need};
  }
  for (const ClientSet::Index i : found.matches) answers[i] = {Outcome::kMatch, Fact::kNone};
  for (const auto& [i, missing] : found.undecided) {
    require(answers[i].first == Outcome::kNoMatch, "no pattern is named twice");
    answers[i] = {Outcome::kUndecided, missing};
  }
  return answers;
}

void compare(const matcher::ChannelLists& lists, const ClientSet& set, const Client& client) {
  Answers expected;
  matcher::ChannelLists narrowed;
  for (const ClientPattern& entry : lists.bans) {
    const ClientPattern::Match match = entry.match(client);
    expected.emplace_back(match.outcome, match.missing);
    if (match.outcome != Outcome::kNoMatch) narrowed.bans.push_back(entry);
  }
  require(answers_of(set, client, false) == expected, "find_all answers as the loop does");
  require(answers_of(set, client, true) == expected, "find_sparse answers as the loop does");
  for (const matcher::Act act : {matcher::Act::kJoin, matcher::Act::kSpeak, matcher::Act::kNick}) {
    require(narrowed.decide(client, {act}).verdict == lists.decide(client, {act}).verdict,
            "the entries that a set names decide as the whole list does");
  }
}

void run(std::string_view input) {
  const matcher::ChannelLists lists{.bans = accepted_entries(take_until(input, "\n\n"))};
  const ClientSet set(lists.bans);
  for (const std::string_view line : Pieces(input)) {
    const Pieces fields(line, "\t");
    compare(lists, set, client_of(fields.all()));
  }
}

const Target kTarget("client_sets", run);

}  // namespace
}  // namespace highwater::fuzz
