#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/model/sender.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::rules {

/// What one rule met in the logs.
struct RuleHits {
  model::RuleId rule = model::kNoRule;
  std::uint32_t users = 0;  ///< Distinct `nick!user@host`.
  std::uint64_t hits = 0;
  std::uint64_t blocked = 0;
  std::uint64_t undecided = 0;
  model::Period period;
  /// One bit for each `matcher::Fact` that left a line undecided; `kNone` is a search cut short.
  std::uint8_t missing = 0;
  /// Whose lines it matched for their text or their channel, in no order.
  std::vector<const model::Sender*> writers;
};

/// The lines that some rule matches.
struct Matched {
  std::uint64_t bans = 0;
  std::uint64_t filters = 0;
};

/// What every rule met in some logs. The lists of different logs add up, in any order.
struct HitList {
  /// A rule, and the hash of a `nick!user@host` that it hit.
  using User = std::pair<model::RuleId, std::uint64_t>;

  Matched matched;
  std::vector<RuleHits> rules;  ///< For every rule that was not refused, in order.
  std::vector<User> users;      ///< Sorted and distinct.

  /// `other` is of the same rules, unless one of the two has none yet.
  void add(HitList other);
  /// Sets `RuleHits::users`.
  void count_users();
};

/// Why lines are undecided, in words, from `RuleHits::missing`.
std::string undecided_reason(std::uint8_t missing);

}  // namespace highwater::rules
