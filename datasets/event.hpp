#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace highwater::datasets {

using Millis = std::int64_t;  ///< A span, or a time since 1970 in UTC.
inline constexpr Millis kSecond = 1000;
inline constexpr Millis kMinute = 60 * kSecond;
inline constexpr Millis kHour = 60 * kMinute;
inline constexpr Millis kDay = 24 * kHour;

using ChannelId = std::uint32_t;  ///< The busiest channel is 0.

enum class Kind {
  kMessage,
  kAction,
  kNotice,
  kCtcp,
  kJoin,
  kPart,
  kQuit,
  kKick,
  kNick,
  kMode,
  kTopic,
  kKnock,
};

inline constexpr auto kKindNames =
    std::to_array<std::string_view>({"message", "action", "notice", "ctcp", "join", "part", "quit",
                                     "kick", "nick", "mode", "topic", "knock"});

struct Person {
  std::string nick, user, host;

  std::string address() const { return nick + '!' + user + '@' + host; }
};

/// A user's place in a channel.
struct Seat {
  ChannelId channel = 0;
  std::uint32_t position = 0;  ///< In the channel's list of members.
  char status = 0;             ///< `@`, `+` or none.
};

/// What a logger gets to see.
struct Event {
  Millis time;
  Kind kind;
  const Person& sender;
  std::string_view text;    ///< Also the reason, the modes, or the new nick.
  std::string_view victim;  ///< Of a kick.
  bool netsplit = false;    ///< A quit that a split caused, or the join that follows it.
};

}  // namespace highwater::datasets
