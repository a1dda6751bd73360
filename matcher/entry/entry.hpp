#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "matcher/client.hpp"
#include "matcher/ircd.hpp"

// The machinery behind `ClientPattern` and `ClientSet`.
namespace highwater::matcher::entry {

/// What the operand of an entry is compared with, and how.
enum class Test : std::uint8_t {
  kChannelMask,  ///< `nick!user@host`, on all four hosts.
  kServerMask,   ///< `user@host`, on the real host and the IP address.
  kIpMask,       ///< `*@address`.
  kNick,
  kRegisteredNick,
  kRealname,
  kEscapedRealname,
  kChannel,
  kAccount,
  kLoggedIn,
  kLoggedOut,
  kServerState,
  kMircLevel,
  kMircIgnore,
  kMircAop,
  kMircProtect,
};

/// How the host part of a mask is written.
enum class HostForm : std::uint8_t {
  kAny,           ///< Only stars.
  kName,          ///< Not as an address.
  kAddressText,   ///< As an address, or a wildcard for some, and compared as text.
  kNetwork,       ///< Compared with the IP address as a number, and with the hosts as text.
  kNetworkAlone,  ///< Compared only as a number.
};

constexpr std::uint8_t bit_of(Act act) { return 1U << static_cast<unsigned>(act); }
inline constexpr std::uint8_t kEveryAct = 7;

/// A parsed entry. Whatever is stacked on it, it ends in one test of one operand.
struct Entry {
  std::string stored;
  std::uint16_t minutes = 0;
  std::uint8_t operand_at = 0;  ///< The operand is the rest of `stored`.
  Test test = Test::kChannelMask;
  HostForm host_form = HostForm::kName;
  Ircd ircd = Ircd::kUnreal32;
  std::uint8_t acts = kEveryAct;
  bool is_soft : 1 = false;  ///< Spares users who are logged in.
  bool lifts_floods : 1 = false;

  std::string_view operand() const { return std::string_view(stored).substr(operand_at); }

  /// What is appended to `stored` from here on is the operand of `operand_test`.
  void begin_operand(Test operand_test) {
    test = operand_test;
    operand_at = static_cast<std::uint8_t>(stored.size());
  }

  bool is_mask() const { return test <= Test::kIpMask; }
  bool is_mirc() const { return test >= Test::kMircLevel; }
};

}  // namespace highwater::matcher::entry
