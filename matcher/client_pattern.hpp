#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "matcher/client.hpp"
#include "matcher/entry/entry.hpp"
#include "matcher/ircd.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher {

/// A rule's test of a user: an entry of a channel list, a server ban, or an entry of a client's
/// list. Immutable and cheap to move.
class ClientPattern {
 public:
  enum class Form : std::uint8_t {
    kBan,         ///< `+b`, as typed.
    kExcept,      ///< `+e`.
    kInvex,       ///< `+I`.
    kUserHost,    ///< K-line, G-line, shun, and their exceptions.
    kIp,          ///< Z-line and GZ-line.
    kNick,        ///< `ban nick`.
    kRealname,    ///< `ban realname`.
    kMircLevel,   ///< mIRC's user list.
    kMircIgnore,  ///< An ignore list.
    kMircAop,     ///< An auto-op or auto-voice list.
    kMircProtect,
  };

  struct Match {
    Outcome outcome = Outcome::kNoMatch;
    Fact missing = Fact::kNone;  ///< Why it is undecided.
    std::string via;             ///< What matched, in words: `IP address 192.0.2.7`.
  };

  /// Throws `PatternError` for an entry that the server would refuse.
  ClientPattern(std::string_view typed, Form form, Ircd ircd);

  /// Whether the entry names this client, for whichever acts it covers.
  Match match(const Client& client) const;

  /// False for the other acts of `~quiet`, `~join` and `~nickchange`.
  bool covers(Act act) const;
  /// True for `~nickchange`, which spares users with voice.
  bool spares_voice() const;
  /// The flood types that a `~flood` exception lifts, as letters or `*`; otherwise empty.
  /// Such an entry matches as its mask does, and covers no act.
  std::string_view flood_types() const;
  /// The life of a `~time` entry; otherwise 0.
  int minutes() const;
  /// The entry as the server stores it.
  const std::string& stored() const;
  /// Why an entry that the server accepts can match nobody; otherwise empty.
  std::string_view caution() const;
  /// For comparing one entry with another.
  const entry::Entry& parsed() const { return entry_; }

 private:
  friend class ClientSet;

  entry::Entry entry_;
};

}  // namespace highwater::matcher
