#pragma once

#include <cstdint>
#include <string>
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

/// Why lines are undecided, in words, from `RuleHits::missing`.
std::string undecided_reason(std::uint8_t missing);

}  // namespace highwater::rules
