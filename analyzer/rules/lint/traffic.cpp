#include "analyzer/rules/lint/traffic.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "analyzer/rules/rule_set.hpp"

namespace highwater::rules::lint {
namespace {

using model::RuleId;

constexpr std::size_t kMostNamed = 3;

/// For a rule that has matched the sender, or one of their lines.
bool acts_on(const RuleSet& rules, RuleId id, const model::Sender& sender) {
  const Rule& rule = rules[id];
  const model::Judgement* const judgement = sender.judgement;
  if (judgement != nullptr && rules.is_lifted(*judgement, rule.kind)) return false;
  if (rule.kind == RuleKind::kBadword) return rule.detail().action == FilterAction::kBlock;
  if (rule.kind == RuleKind::kSpamfilter) return !rule.detail().is_soft || !sender.is_identified;
  if (rule.kind != RuleKind::kBan)
    return rule.kind == RuleKind::kFilter || is_server_ban(rule.kind);
  for (std::size_t occasion = 0; judgement != nullptr && occasion < model::kOccasions; ++occasion) {
    if (judgement->ban[occasion] != model::kNoRule &&
        rules.applies(id, static_cast<model::Occasion>(occasion))) {
      return true;
    }
  }
  return false;
}

bool was_tried(const Rule& rule, Evidence evidence) {
  const std::string_view targets = targets_of(rule);
  if (targets.empty() && rule.kind != RuleKind::kSpamfilter) return evidence.has_senders;
  return evidence.has_senders &&
         targets.find_first_not_of(evidence.has_messages ? "TR" : "TRcpNnd") != targets.npos;
}

std::string name_some(const std::set<std::string_view>& nicks) {
  std::vector<std::string_view> named(nicks.begin(), nicks.end());
  named.resize(std::min(named.size(), kMostNamed));
  return fmt::format("it hits {} regular{}: {}{}", nicks.size(), nicks.size() == 1 ? "" : "s",
                     fmt::join(named, ", "), named.size() < nicks.size() ? " and others" : "");
}

}  // namespace

std::size_t find_idle_rules(const RuleSet& rules, std::span<const RuleHits> hits, Evidence evidence,
                            std::vector<Finding>& findings) {
  std::size_t undecided = 0;
  for (const RuleHits& met : hits) {
    if (met.hits != 0) continue;
    const Rule& rule = rules[met.rule];
    if (met.undecided != 0 || !was_tried(rule, evidence)) {
      ++undecided;
    } else {
      findings.push_back({Fault::kNoHits, &rule, "no line of these logs matches it"});
    }
  }
  return undecided;
}

void find_hit_regulars(const RuleSet& rules, std::span<const RuleHits> hits,
                       std::span<const model::Sender* const> regulars,
                       std::vector<Finding>& findings) {
  std::map<RuleId, std::set<std::string_view>> nicks;
  const auto note = [&](RuleId rule, const model::Sender& sender) {
    if (acts_on(rules, rule, sender)) nicks[rule].insert(sender.identity().nick);
  };
  std::set<model::NameKey> regular_nicks;
  for (const model::Sender* regular : regulars) {
    regular_nicks.insert(regular->nick_key);
    if (regular->judgement == nullptr) continue;
    for (const RuleId rule : regular->judgement->matches) note(rule, *regular);
  }
  for (const RuleHits& met : hits) {
    for (const model::Sender* writer : met.writers) {
      if (regular_nicks.contains(writer->nick_key)) note(met.rule, *writer);
    }
  }
  for (const auto& [rule, hit] : nicks) {
    findings.push_back({Fault::kHitsRegulars, &rules[rule], name_some(hit)});
  }
}

}  // namespace highwater::rules::lint
