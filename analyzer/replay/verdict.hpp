#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "analyzer/model/judgement.hpp"
#include "analyzer/model/sender.hpp"
#include "analyzer/model/status.hpp"

namespace highwater::replay {

/// A firing's position in its stream's journal.
using FiringId = std::uint32_t;
constexpr FiringId kNoFiring = std::numeric_limits<FiringId>::max();

/// Why a line is blocked, or a user is kept out.
struct Cause {
  enum class Kind : std::uint8_t {
    kNone,
    kRule,
    kFiring,
    kOpenChannel,  ///< A knock on a channel whose `+i` the replay has lifted.
    kLostVoice,    ///< A line under the log's `+m`, from someone whose voice the replay took.
  };

  Kind kind = Kind::kNone;
  std::uint32_t id = 0;  ///< The `RuleId` or `FiringId`.

  static Cause rule(model::RuleId rule) { return {Kind::kRule, rule}; }
  static Cause firing(FiringId firing) { return {Kind::kFiring, firing}; }

  explicit operator bool() const { return kind != Kind::kNone; }
};

/// The firings that may have happened and would then have stopped a line: one bit for each
/// `FloodType`. Such a line cannot make a firing of another type certain.
using Doubt = std::uint8_t;
/// A lock that was surely set may have run out. That puts every type in doubt.
constexpr Doubt kEveryDoubt = 0xFF;

/// What the server would have done with a line.
struct Verdict {
  const model::Sender* sender = nullptr;   ///< With all that earlier lines say of them.
  const model::Sender* renamed = nullptr;  ///< The same after a nick change.
  Cause blocked_by;
  Doubt doubt = 0;
  std::optional<model::Status> status;  ///< A speaker's, as logged, if the log shows it.
  std::uint8_t earlier_lines = 0;       ///< How often the sender has spoken before, up to 255.
  bool is_regular = false;
  bool is_return = false;  ///< A join that ends a netsplit.
};

}  // namespace highwater::replay
