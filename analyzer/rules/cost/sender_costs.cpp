#include "analyzer/rules/cost/sender_costs.hpp"

#include <algorithm>
#include <deque>

#include "matcher/entry/entry_index.hpp"
#include "matcher/entry/judge.hpp"

namespace highwater::rules::cost {
namespace {

using model::Occasion;
using model::RuleId;

// The rules share these out, so that more of them take neither more time nor more memory.
constexpr std::size_t kTriesOnOccasion = 6'000'000;
constexpr std::size_t kKeptCandidates = 200'000;

constexpr std::size_t kLongestOfOccasion = 4;

// A sender made ready once for all the rules, as a server has its users.
struct User {
  User(std::string_view encoded, const RuleSet& rules)
      : client(model::Identity::decode(encoded).client()), cloak(rules.cloak_of(client)) {
    client.cloaked = cloak;
    subject.emplace(client);
  }

  matcher::Client client;
  std::string cloak;
  std::optional<matcher::entry::Subject> subject;
};

std::deque<User> users_of(const Sample& sample, const RuleSet& rules) {
  std::deque<User> users;
  for (const Specimen& specimen : sample.fair()) users.emplace_back(specimen.text, rules);
  for (const Specimen& specimen : sample.longest()) users.emplace_back(specimen.text, rules);
  return users;
}

Cost time_pattern(const matcher::ClientPattern& pattern, const Sample& sample,
                  const std::deque<User>& users, const Timing& timing) {
  const Try judge = [&](const Specimen&, std::size_t index) {
    matcher::entry::judge(pattern.parsed(), *users[index].subject);
    return false;
  };
  return time_on(sample, judge, timing);
}

bool is_tested_on_connect(RuleKind kind) {
  return is_server_ban(kind) || kind == RuleKind::kExceptBan;
}

}  // namespace

SenderCosts::SenderCosts(const RuleSet& rules, Timing timing)
    : rules_(rules), timing_(std::move(timing)) {
  for (RuleId id = 0; id < rules.size(); ++id) {
    const auto form = client_form_of(rules[id].kind);
    if (!form || std::ranges::binary_search(rules.refused(), id, {}, &Refusal::rule)) continue;
    entries_.push_back({id, {rules[id].pattern, *form, rules.ircd_of(id)}});
  }
  if (entries_.empty()) return;
  const auto size = std::clamp<std::size_t>(kTriesOnOccasion / entries_.size(), 16, 10'000);
  by_occasion_.assign(model::kOccasions, Sample(timing_.lines.value_or(size), kLongestOfOccasion));
}

void SenderCosts::see(const model::Event& event, const model::Sender& sender,
                      std::string_view channel, Position position) {
  if (entries_.empty()) return;
  Occasion occasion = model::occasion_of(event.kind);
  const auto [found, is_new] = index_of_.try_emplace(&sender, seen_.size());
  if (is_new) seen_.push_back({&sender, position});
  ++seen_[found->second].lines[static_cast<std::size_t>(occasion)];
  // No channel's list is tried on a private message.
  if (occasion == Occasion::kSpeak && channel.empty()) occasion = Occasion::kOther;
  by_occasion_[static_cast<std::size_t>(occasion)].offer(sender.encoded(), position);
}

bool SenderCosts::takes_joins_for_connects() const {
  const auto is_for_server = [&](const Entry& entry) {
    return is_tested_on_connect(rules_[entry.rule].kind);
  };
  return std::ranges::any_of(entries_, is_for_server) && lacks_connects();
}

bool SenderCosts::lacks_connects() const {
  return by_occasion_[static_cast<std::size_t>(Occasion::kConnect)].offered() == 0;
}

bool SenderCosts::is_tried_on(RuleId rule, Occasion occasion) const {
  const RuleKind kind = rules_[rule].kind;
  if (kind == RuleKind::kBan || kind == RuleKind::kExcept) {
    return occasion <= Occasion::kNick && rules_.applies(rule, occasion);
  }
  if (kind == RuleKind::kInvex) return occasion == Occasion::kJoin;
  if (!is_tested_on_connect(kind)) return true;
  if (occasion == Occasion::kNick) return kind == RuleKind::kBanNick;
  return occasion == (lacks_connects() ? Occasion::kJoin : Occasion::kConnect);
}

std::vector<SenderCosts::Candidates> SenderCosts::find_candidates() const {
  matcher::entry::EntryIndex index;
  std::vector<matcher::entry::Index> soft_bans;
  for (matcher::entry::Index i = 0; i < entries_.size(); ++i) {
    index.add(entries_[i].pattern.parsed(), i);
    if (entries_[i].pattern.parsed().is_soft) soft_bans.push_back(i);
  }
  index.compile();

  const auto size = std::clamp<std::size_t>(kKeptCandidates / entries_.size(), 2, 1000);
  std::vector<Candidates> all(entries_.size(), {Sample(timing_.lines.value_or(size), 1)});
  std::vector<matcher::entry::Index> named;
  std::vector<matcher::entry::Index> scratch;
  for (const Seen& seen : seen_) {
    const User user(seen.sender->encoded(), rules_);
    named.clear();
    index.add_candidates(*user.subject, named, scratch);
    std::ranges::copy_if(soft_bans, std::back_inserter(named), [&](auto i) {
      return !knows(user.client, matcher::entry::need_of(entries_[i].pattern.parsed()));
    });
    std::ranges::sort(named);
    named.erase(std::unique(named.begin(), named.end()), named.end());
    for (const auto i : named) {
      all[i].senders.offer(seen.sender->encoded(), seen.first);
      for (std::size_t occasion = 0; occasion < model::kOccasions; ++occasion) {
        if (seen.lines[occasion] != 0 &&
            rules_.applies(entries_[i].rule, static_cast<Occasion>(occasion))) {
          all[i].lines += seen.lines[occasion];
        }
      }
    }
  }
  return all;
}

void SenderCosts::measure(std::span<RuleCost> costs) {
  if (entries_.empty()) return;
  for (std::size_t occasion = 0; occasion < model::kOccasions; ++occasion) {
    Sample& sample = by_occasion_[occasion];
    sample.close();
    const std::deque<User> users = users_of(sample, rules_);
    for (const Entry& entry : entries_) {
      if (!is_tried_on(entry.rule, static_cast<Occasion>(occasion))) continue;
      costs[entry.rule].every_line.add(time_pattern(entry.pattern, sample, users, timing_));
    }
  }

  std::vector<Candidates> all = find_candidates();
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    Sample& senders = all[i].senders;
    if (senders.offered() == 0) continue;
    senders.close();
    RuleCost& cost = costs[entries_[i].rule];
    // A scan judges each sender once, however many lines they have.
    cost.prefiltered =
        time_pattern(entries_[i].pattern, senders, users_of(senders, rules_), timing_);
    cost.prefiltered.tries = all[i].lines;
    if (cost.every_line.is_scaled) cost.every_line.take_worst(cost.prefiltered);
  }
}

}  // namespace highwater::rules::cost
