#include "analyzer/rules/rule_hits.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <string_view>

namespace highwater::rules {

void HitList::add(HitList other) {
  if (rules.empty()) std::swap(*this, other);
  if (other.rules.empty()) return;
  matched.bans += other.matched.bans;
  matched.filters += other.matched.filters;
  for (const RuleHits& more : other.rules) {
    const auto found = std::ranges::lower_bound(rules, more.rule, {}, &RuleHits::rule);
    if (found == rules.end() || found->rule != more.rule) continue;
    RuleHits& sum = *found;
    sum.hits += more.hits;
    sum.blocked += more.blocked;
    sum.undecided += more.undecided;
    sum.missing |= more.missing;
    sum.period.add(more.period);
    sum.writers.insert(sum.writers.end(), more.writers.begin(), more.writers.end());
  }
  std::vector<User> both;
  std::ranges::set_union(users, other.users, std::back_inserter(both));
  users = std::move(both);
  count_users();
}

void HitList::count_users() {
  auto user = users.begin();
  for (RuleHits& hits : rules) {
    for (hits.users = 0; user != users.end() && user->first <= hits.rule; ++user) {
      if (user->first == hits.rule) ++hits.users;
    }
  }
}

std::string undecided_reason(std::uint8_t missing) {
  // In the order of `matcher::Fact`.
  constexpr auto kReasons = std::to_array<std::string_view>({
      "the pattern is too costly to run to its end",
      "the log lacks the sender's host",
      "the log lacks the sender's IP address",
      "the log lacks the sender's real name",
      "the log lacks the sender's account",
      "the log lacks the sender's other channels",
      "it needs what only the server knows",
  });
  std::string text;
  for (std::size_t fact = 0; fact < kReasons.size(); ++fact) {
    if ((missing >> fact & 1) != 0) text.append(text.empty() ? "" : "; ").append(kReasons[fact]);
  }
  return text;
}

}  // namespace highwater::rules
