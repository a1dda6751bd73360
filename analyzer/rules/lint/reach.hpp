#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "matcher/client_pattern.hpp"
#include "matcher/ip_address.hpp"
#include "matcher/rank.hpp"

namespace highwater::rules::lint {

/// What a pattern matches, in a form that can be compared with another's.
struct Reach {
  /// What `mask` is a wildcard for.
  enum class Subject : std::uint8_t {
    kOpaque,  ///< The pattern has no such form.
    kHost,
    kNick,
    kRealname,
    kChannel,
    kAccount,
    kMaskedText,  ///< A text or a name, under a server's mask.
    kPlainText,   ///< The same where `_` is not special.
    kPcre2Text,
  };

  Subject subject = Subject::kOpaque;
  std::string mask;  ///< With `is_range`, the narrowest wildcard that holds the range.
  std::string nick = "*";
  std::string user = "*";
  std::optional<matcher::Network> network;  ///< Holds every address that is matched.
  bool is_range = false;                    ///< It matches all of `network`, as numbers.
  bool is_everyone = false;
  bool is_soft = false;
  matcher::Rank rank = matcher::Rank::kNone;
  std::uint8_t acts = matcher::entry::kEveryAct;
};

Reach reach_of(const matcher::ClientPattern& pattern);
/// Opaque unless the expression is made of plain ASCII, `.*` and anchors at its ends.
Reach reach_of_regex(std::string_view pattern, matcher::Ircd ircd);

/// True only if `wide` matches all that `narrow` does. It may miss that it does.
bool covers(const Reach& wide, const Reach& narrow);

}  // namespace highwater::rules::lint
