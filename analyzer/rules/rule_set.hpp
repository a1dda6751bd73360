#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/rules/sender_rules.hpp"
#include "analyzer/rules/text_rules.hpp"
#include "matcher/cloak.hpp"

namespace highwater::rules {

/// Every rule of a run, compiled. Immutable, so threads share one.
class RuleSet {
 public:
  using Task = std::function<void()>;
  /// Runs both tasks, perhaps at the same time.
  using RunBoth = std::function<void(const Task&, const Task&)>;

  struct ChannelJudgement {
    std::vector<model::RuleId> matches;
    model::RuleId denied_by = model::kNoRule;
  };

  struct Winner {
    model::RuleId rule = model::kNoRule;
    FilterAction action = FilterAction::kReport;
  };

  /// `rules` are oldest first. Throws `model::Error` for a bad line of a `--filters` file.
  RuleSet(std::vector<Rule> rules, matcher::Ircd ircd,
          std::optional<matcher::Cloaker> cloaker = std::nullopt, const RunBoth& run_both = {});
  RuleSet(const RuleSet&) = delete;
  RuleSet& operator=(const RuleSet&) = delete;

  std::size_t size() const { return rules_.size(); }
  const Rule& operator[](model::RuleId rule) const { return rules_[rule]; }
  const std::vector<Rule>& all() const { return rules_; }
  /// The rules that are left out, in order. They keep their place, and never match.
  const std::vector<Refusal>& refused() const { return refused_; }
  const std::vector<model::Diagnostic>& warnings() const { return warnings_; }

  /// The server whose matching applies to a rule.
  matcher::Ircd ircd_of(model::RuleId rule) const { return rules_[rule].ircd.value_or(ircd_); }
  /// The client's cloaked host as given, or else as the keys make it; empty if neither tells.
  std::string cloak_of(const matcher::Client& client) const;

  const TextRules& texts() const { return *texts_; }

  /// Null if no rule has anything to say of this sender.
  std::unique_ptr<model::Judgement> judge(matcher::Client client) const;
  /// The same without the cloak keys, for someone who is on no IRC network.
  std::unique_ptr<model::Judgement> judge_as_given(const matcher::Client& client) const;
  ChannelJudgement judge_channel(std::string_view name) const;

  /// The rule that the server acts on, among the hits on one text.
  Winner winner(std::span<const model::TextHit> hits, bool is_identified,
                const model::Judgement* judgement = nullptr) const;
  /// Whether an `except-ban` spares the sender the rules of this kind.
  bool is_lifted(const model::Judgement& judgement, RuleKind kind) const;
  /// Whether an exception spares the sender the ban that `action` would set.
  bool is_exempt(const model::Judgement* judgement, FilterAction action) const;

  /// The rule is undecided, though no judgement lists it, for everyone who lacks this fact.
  matcher::Fact blanket_need(model::RuleId rule) const;
  /// Whether a line of this kind is a hit for a rule that its sender matches.
  bool applies(model::RuleId rule, model::Occasion occasion) const;
  /// Whether a nick change is a hit for a rule that the new identity matches.
  bool applies_to_new_nick(model::RuleId rule) const;

 private:
  void judge_user_string(const matcher::Client& client,
                         std::unique_ptr<model::Judgement>& judgement) const;

  std::vector<Rule> rules_;
  matcher::Ircd ircd_;
  matcher::Ircd text_ircd_;  // Who strips formatting, and picks the filter that wins.
  std::optional<matcher::Cloaker> cloaker_;
  std::vector<Refusal> refused_;
  std::vector<model::Diagnostic> warnings_;
  std::optional<SenderRules> senders_;
  std::optional<TextRules> texts_;
  std::vector<model::RuleId> channel_rules_;
  std::optional<matcher::MaskSet> channel_masks_;
};

}  // namespace highwater::rules
