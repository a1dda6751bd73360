#pragma once

#include <cstdint>
#include <string_view>

namespace highwater::formats {

enum class IrcVerb : std::uint8_t {
  kPrivmsg,
  kNotice,
  kJoin,
  kPart,
  kQuit,
  kNick,
  kMode,
  kKick,
  kTopic,
  kKnock,
  kTagmsg,
  kAway,
  kBatch,
  kWelcome,  ///< 001
  kNames,    ///< 353
  kNumeric,  ///< Any other three digits.
  kOther,    ///< A command of IRC that gives no event.
  kUnknown,
};

/// Letter case is ignored.
IrcVerb irc_verb_of(std::string_view word);

}  // namespace highwater::formats
