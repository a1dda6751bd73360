#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "matcher/client_pattern.hpp"

namespace highwater::matcher {

/// What a client tries in a channel.
struct Attempt {
  Act act = Act::kJoin;
  std::string_view status;  ///< Its prefixes there, such as `@`. They count for nothing in a join.
  std::optional<std::string_view> new_nick;  ///< For `Act::kNick`.
};

struct Decision {
  enum class Verdict : std::uint8_t { kAllowed, kBanned, kUndecided };

  enum class Reason : std::uint8_t {
    kNoBan,       ///< No ban matches.
    kStatus,      ///< The client's prefix exempts it from every ban.
    kBan,         ///< `ban` matches, or may.
    kExcept,      ///< `except` lifts `ban`, or may.
    kInviteOnly,  ///< The channel is `+i`, and no `+I` entry matches.
    kInvex,       ///< The channel is `+i`, and `invex` matches, or may.
  };

  /// The first entry of a list that matches, or failing that the first that is undecided.
  struct Cited {
    std::size_t index;
    ClientPattern::Match match;
  };

  Verdict verdict = Verdict::kAllowed;
  Reason reason = Reason::kNoBan;
  Fact missing = Fact::kNone;  ///< Why it is undecided.
  bool is_for_new_nick = false;
  std::optional<Cited> ban, except, invex;
};

/// The lists of one channel.
struct ChannelLists {
  std::vector<ClientPattern> bans, excepts, invex;
  bool invite_only = false;

  /// The server's answer to one client, who holds no `INVITE`. Tries every entry.
  Decision decide(const Client& client, const Attempt& attempt) const;
};

}  // namespace highwater::matcher
