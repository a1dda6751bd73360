#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace highwater::model {

/// What a line of a log says.
enum class Kind : std::uint8_t {
  // Events that reports count.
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
  kConnect,
  // Events that only rules and the replay look at.
  kTagmsg,
  kAway,
  // Lines that are no event, but tell the reader something.
  kMember,         ///< One nick of a list of members, with its status.
  kNewDay,         ///< The stamp is the midnight that has just passed.
  kSession,        ///< The logger started or stopped.
  kChannelName,    ///< Names the channel of the lines that follow.
  kRepeat,         ///< The event before it happened `repeats` more times.
  kPlaybackStart,  ///< A bouncer's backlog follows.
  kPlaybackEnd,
  kOther,  ///< Understood, and of no use.
  kUnparsed,
};

constexpr auto kKindNames = std::to_array<std::string_view>(
    {"message", "action", "notice", "ctcp", "join", "part", "quit", "kick", "nick", "mode", "topic",
     "knock", "connect", "tagmsg", "away"});
constexpr std::size_t kCountedKinds = static_cast<std::size_t>(Kind::kConnect) + 1;

constexpr bool is_event(Kind kind) { return kind <= Kind::kAway; }

/// Whether it was a PRIVMSG or a NOTICE.
constexpr bool is_speech(Kind kind) { return kind <= Kind::kCtcp; }

/// Whether the channel that such a line names is that of the window which it is logged in.
/// A client shows notices, for one, in whichever window is open.
constexpr bool names_own_channel(Kind kind) {
  return kind == Kind::kJoin || kind == Kind::kPart || kind == Kind::kKick || kind == Kind::kMode ||
         kind == Kind::kTopic || kind == Kind::kChannelName;
}

/// For events only.
constexpr std::string_view name_of(Kind kind) { return kKindNames[static_cast<std::size_t>(kind)]; }

}  // namespace highwater::model
