#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <span>
#include <vector>

#include "analyzer/rules/cost/stopwatch.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::rules::cost {

/// What the rules on senders cost: channel lists, server bans and clients' lists.
/// Lines are counted by sender; samples are kept, and timed at the end.
class SenderCosts {
 public:
  /// `rules` must outlive this.
  SenderCosts(const RuleSet& rules, Timing timing);

  /// `sender` must last until `measure`. `channel` is empty for a line in none.
  void see(const model::Event& event, const model::Sender& sender, std::string_view channel,
           Position position);

  /// Fills in its own rules' part of `costs`, which has a place for every rule.
  void measure(std::span<RuleCost> costs);

  /// Whether there are server bans, and no connection in the logs to try them on.
  bool takes_joins_for_connects() const;

 private:
  struct Entry {
    model::RuleId rule;
    matcher::ClientPattern pattern;
  };
  struct Seen {
    const model::Sender* sender;
    Position first;
    std::array<std::uint64_t, model::kOccasions> lines{};
  };
  struct Candidates {
    Sample senders;
    std::uint64_t lines = 0;
  };

  bool lacks_connects() const;
  bool is_tried_on(model::RuleId rule, model::Occasion occasion) const;
  std::vector<Candidates> find_candidates() const;

  const RuleSet& rules_;
  Timing timing_;
  std::vector<Entry> entries_;
  std::vector<Sample> by_occasion_;
  std::vector<Seen> seen_;
  absl::flat_hash_map<const model::Sender*, std::size_t> index_of_;
};

}  // namespace highwater::rules::cost
