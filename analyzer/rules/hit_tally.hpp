#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "analyzer/model/event.hpp"
#include "analyzer/rules/rule_hits.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::rules {

class RuleSet;

/// Counts the lines that each rule matches. None of it depends on the replay.
/// Lines are counted by sender, and shared out among a sender's rules once, at the end.
class HitTally {
 public:
  explicit HitTally(const RuleSet& rules) : rules_(rules) {}

  void count(const model::Event& event, const model::Sender& sender, model::Millis time) {
    const model::Occasion occasion = model::occasion_of(event.kind);
    if (sender.nick_key != 0 && !sender.is_server) count_lacking(sender.unknown_facts, occasion);
    if (sender.judgement != nullptr) count_sender(sender, occasion, time);
    if (!event.hits.empty()) count_text(event.hits, sender, time);
  }

  /// All that `count` does for a user and a text that no rule concerns.
  void count_lacking(std::uint8_t unknown_facts, model::Occasion occasion) {
    ++lines_lacking_[unknown_facts >> 1][static_cast<std::size_t>(occasion)];
  }

  /// For a sender with a judgement.
  void prefetch(const model::Sender& sender) const {
    matcher::prefetch(&sender.judgement->ban);
    matcher::prefetch(&sender.judgement->barred_by);
    by_sender_.prefetch(&sender);
  }

  /// A nick change, which the rules on new nicks see under the new one.
  [[gnu::noinline]] void count_new_nick(const model::Sender& old, const model::Sender& renamed,
                                        model::Millis time);
  /// A line that `rule` matches for a reason of the caller's, such as its channel.
  [[gnu::noinline]] void count_hit(model::RuleId rule, const model::Sender& sender,
                                   model::Millis time);
  void count_blocked(model::RuleId rule) { ++by_rule_[rule].blocked; }

  /// Adds the tally of one stream. The order of merging makes no difference.
  void merge(const HitTally& stream);

  HitList finish() const;

 private:
  struct Seen {
    std::uint64_t lines = 0;
    model::Period period;
  };

  struct Direct {
    Seen seen;
    std::uint64_t undecided = 0;
    std::uint64_t blocked = 0;
    absl::flat_hash_set<const model::Sender*> senders;
  };

  using ByOccasion = std::array<std::uint64_t, model::kOccasions>;
  using BySender = absl::flat_hash_map<const model::Sender*, std::array<Seen, model::kOccasions>>;
  using Users = std::vector<HitList::User>;

  void count_sender(const model::Sender& sender, model::Occasion occasion, model::Millis time);
  [[gnu::noinline]] void count_text(std::span<const model::TextHit> hits,
                                    const model::Sender& sender, model::Millis time);
  void add_blanket_needs(std::vector<RuleHits>& hits) const;
  void add_sender(const model::Sender& sender, const std::array<Seen, model::kOccasions>& seen,
                  std::vector<RuleHits>& hits, Users& users) const;

  const RuleSet& rules_;
  Matched matched_;
  std::array<ByOccasion, 64> lines_lacking_{};  // By the set of facts that the sender lacks.
  BySender by_sender_;
  BySender connected_;  // From the streams that show the sender's connection.
  absl::flat_hash_map<model::RuleId, Direct> by_rule_;
};

}  // namespace highwater::rules
