#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matcher/badword.hpp"
#include "matcher/ircd.hpp"

namespace highwater::rules {

enum class RuleKind : std::uint8_t {
  kBan,
  kExcept,
  kInvex,
  kFilter,
  kKline,
  kGline,
  kZline,
  kGzline,
  kShun,
  kExceptBan,
  kBanNick,
  kBanRealname,
  kDenyChannel,
  kAllowChannel,
  kSpamfilter,
  kBadword,
  kUser,
  kIgnore,
  kOp,
  kVoice,
  kProtect,
};

/// The kind as reports name it: `ban`, `except-ban`, `deny-channel`.
std::string_view name_of(RuleKind kind);

/// Whether the kind keeps users, or their nicks, off the server.
constexpr bool is_server_ban(RuleKind kind) {
  return kind >= RuleKind::kKline && kind <= RuleKind::kBanRealname && kind != RuleKind::kExceptBan;
}

/// What a spamfilter does, weakest first.
enum class FilterAction : std::uint8_t {
  kReport,
  kWarn,
  kBlock,
  kDccBlock,
  kVirusChan,
  kTempShun,
  kKill,
  kShun,
  kKline,
  kZline,
  kGline,
  kGzline,
};

std::string_view name_of(FilterAction action);

/// What only some kinds of rule have.
struct RuleDetails {
  std::string reason;
  /// The channels that a list entry was set on; empty for every channel.
  std::vector<std::string> channels;
  /// The kinds of server ban that an `except-ban` lifts.
  std::vector<RuleKind> lifts;
  /// A spamfilter's target letters. For a badword: `c` channel, `p` message, `q` quit.
  std::string targets;
  /// A spamfilter's strongest action. A badword that drops the message has `kBlock`.
  FilterAction action = FilterAction::kWarn;
  bool is_soft = false;              ///< The action spares users who are logged in.
  bool is_simple = false;            ///< The spamfilter is a mask and not a regular expression.
  std::int64_t ban_seconds = 86400;  ///< How long a spamfilter's ban lasts; 0 is for ever.
  std::string replacement{matcher::Badword::kDefaultReplacement};
  /// In seconds since 1970, where the file says: when the rule was set, and when it ends.
  std::optional<std::int64_t> set_at, expires_at;
  /// What a timed rule had left when it was listed, at a time that the file does not give.
  std::optional<std::int64_t> seconds_left;

  bool operator==(const RuleDetails&) const = default;
};

/// One rule as a file gives it, not yet checked or compiled. Small, since a list may hold millions.
struct Rule {
  RuleKind kind;
  std::string pattern;
  std::shared_ptr<const std::string> file;
  std::uint32_t line = 0;
  /// The server whose matching applies, if it is not that of the whole run.
  std::optional<matcher::Ircd> ircd;
  std::shared_ptr<const RuleDetails> details;  ///< Null where every default holds.

  /// `bans.txt:3`.
  std::string source() const;
  /// `*details`, or the defaults.
  const RuleDetails& detail() const;
};

}  // namespace highwater::rules
