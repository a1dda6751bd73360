#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "matcher/client.hpp"

namespace highwater::model {

/// A rule's position in the rule set.
using RuleId = std::uint32_t;
constexpr RuleId kNoRule = std::numeric_limits<RuleId>::max();

/// What a line is, as far as a rule about its sender cares. The first three are `matcher::Act`.
enum class Occasion : std::uint8_t { kJoin, kSpeak, kNick, kConnect, kOther };
constexpr std::size_t kOccasions = 5;

/// What the rules say of one sender, whatever the channel.
struct Judgement {
  struct Undecided {
    RuleId rule;
    matcher::Fact missing;  ///< `kNone` if a search ran out of its budget.
  };

  std::vector<RuleId> matches;
  std::vector<Undecided> undecided;

  /// For each `Occasion`, the first channel ban that no exception lifts.
  std::array<RuleId, kOccasions> ban{kNoRule, kNoRule, kNoRule, kNoRule, kNoRule};
  /// For each `Occasion`, whether an exception matches. It lifts the bans that `+f` sets too.
  std::array<bool, kOccasions> is_excepted{};
  bool nick_ban_spares_voice = false;
  bool is_invited = false;
  std::uint8_t flood_exemptions = 0;  ///< One bit for each `FloodType`.

  RuleId barred_by = kNoRule;  ///< Keeps the user off the server, or has it ignore them.
  RuleId nick_refused_by = kNoRule;
  bool is_server_banned = false;  ///< One of those two is a ban and not a spamfilter.
};

}  // namespace highwater::model
