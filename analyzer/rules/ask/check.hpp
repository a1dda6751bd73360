#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/model/judgement.hpp"
#include "matcher/channel_lists.hpp"

namespace highwater::rules {

class RuleSet;

/// May this client do this?
struct Question {
  matcher::Client client;
  matcher::Attempt attempt;
  std::optional<std::string_view> channel;
  bool is_invite_only = false;
};

/// A rule that matches the client, or may.
struct Citation {
  enum class Role : std::uint8_t {
    kRefuses,
    kLifted,  ///< It would refuse, but for an exception.
    kLifts,
    kInvites,
    kMatches,  ///< It has no bearing on the answer.
    kUndecided,
  };

  model::RuleId rule;
  Role role = Role::kMatches;
  std::string via;  ///< What it matched: `IP address 192.0.2.7`.
  /// What an undecided rule needs. `kNone` is the channel's name, or a search that was cut off.
  matcher::Fact missing = matcher::Fact::kNone;
  bool is_for_new_nick = false;
};

struct Explanation {
  bool is_banned = false;  ///< As in the replay, a rule that is undecided has no effect.
  bool is_exempt_by_status = false;
  bool lacks_invitation = false;
  std::vector<Citation> citations;  ///< In the order of their roles.
};

Explanation check(const RuleSet& rules, const Question& question);

/// Whether the decision is a refusal, when its undecided entries count for nothing.
bool refuses(const matcher::ChannelLists& lists, const matcher::Decision& decision,
             matcher::Act act);

/// `banned` or `allowed`.
std::string_view verdict_name(bool is_banned);
/// In the order of `matcher::Act`.
std::vector<std::string_view> act_names();
std::optional<matcher::Act> act_named(std::string_view name);

/// Whether `text` could be a host name or an IP address, and is no mask or whole address.
bool is_host(std::string_view text);

}  // namespace highwater::rules
