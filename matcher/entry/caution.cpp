#include "matcher/entry/caution.hpp"

#include "matcher/entry/extended_ban.hpp"
#include "matcher/entry/mask_parts.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;

bool holds(std::string_view text, char c) { return text.find(c) != kNone; }

bool is_impossible_nick(std::string_view nick) {
  return std::any_of(nick.begin(), nick.end(), [](char c) {
    return c == '.' || c == '@' || c == '!' || c == ':' || c == '~' || c == ',' || c == ' ';
  });
}

std::string_view caution_for_host(const Entry& entry, std::string_view host) {
  if (is_network(entry.host_form)) return {};
  const bool is_unreal32_list = entry.ircd == Ircd::kUnreal32 && entry.test == Test::kChannelMask;
  if (const std::size_t slash = host.find('/');
      slash != kNone && IpAddress::parse(host.substr(0, slash))) {
    return is_unreal32_list ? "UnrealIRCd 3.2 has no CIDR in channel lists; write a wildcard such "
                              "as 192.0.2.*, or use the rules of UnrealIRCd 6"
                            : "a range takes from 1 to 32 bits, or to 128 for IPv6";
  }
  if (host.find("::") != kNone) {
    return "this is compared as text, and the server writes all eight groups of an IPv6 address, "
           "as in 2001:db8:0:0:0:0:0:1";
  }
  if (entry.test == Test::kIpMask && entry.host_form == HostForm::kName) {
    return "this is neither an IP address nor a range of them";
  }
  return {};
}

std::string_view caution_for_mask(const Entry& entry) {
  const MaskParts parts = parts_of(entry);
  const auto is_named_type = [](std::string_view part) {
    return is_extended_ban(part, Ircd::kUnreal6);
  };
  if (entry.ircd == Ircd::kUnreal32 &&
      (is_named_type(parts.nick) || is_named_type(parts.user) || is_named_type(parts.host))) {
    return "UnrealIRCd 3.2 reads this as a plain mask, not as an extended ban; use the rules of "
           "UnrealIRCd 6";
  }
  if (entry.test == Test::kServerMask && parts.user.starts_with('%')) {
    return "UnrealIRCd 3.2 has no soft bans, and no user name starts with \"%\"";
  }
  if (is_impossible_nick(parts.nick)) return "no nick holds one of . , : ~ @";
  if (holds(parts.user, '!') || holds(parts.user, '@')) return "no user name holds \"!\" or \"@\"";
  if (holds(entry.operand(), ' ')) return "no user name or host holds a space";
  return caution_for_host(entry, parts.host);
}

}  // namespace

std::string_view caution_for(const Entry& entry) {
  if (entry.is_mask()) return caution_for_mask(entry);
  const std::string_view operand = entry.operand();
  switch (entry.test) {
    case Test::kNick:
      return is_impossible_nick(operand) ? "this is compared with the nick alone" : "";
    case Test::kAccount:
    case Test::kRegisteredNick:
      return entry.ircd == Ircd::kUnreal32 && has_wildcard(operand)
                 ? "UnrealIRCd 3.2 takes no wildcards in ~a: and ~R:"
                 : "";
    case Test::kMircProtect:
      return has_wildcard(operand) ? "mIRC compares a protect entry as it stands, not as a wildcard"
                                   : "";
    default:
      return {};
  }
}

}  // namespace highwater::matcher::entry
