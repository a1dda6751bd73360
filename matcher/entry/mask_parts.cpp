#include "matcher/entry/mask_parts.hpp"

#include "matcher/number.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;

bool is_unreal32_server_ban(const Entry& entry) {
  return entry.ircd == Ircd::kUnreal32 && entry.test != Test::kChannelMask;
}

// 3.2 fills in what is left out: `10.64`, `10.64.*` and `10.64/16` are all `10.64.0.0/16`.
std::optional<Network> parse_short_network(std::string_view text) {
  const bool ends_in_star = text.ends_with(".*");
  const std::size_t slash = ends_in_star ? kNone : text.find('/');
  std::array<std::uint8_t, 4> octets{};
  int count = 1;
  for (const char c : text.substr(0, ends_in_star ? text.size() - 2 : slash)) {
    if (is_digit(c)) {
      octets[count - 1] = static_cast<std::uint8_t>(octets[count - 1] * 10 + (c - '0'));
    } else if (c != '.' || ++count > (ends_in_star ? 3 : 4)) {
      return std::nullopt;
    }
  }
  const auto bits = slash == kNone ? count * 8 : parse_count(text.substr(slash + 1), count * 8);
  if (!bits || slash == 0) return std::nullopt;
  std::uint32_t number = 0;
  for (const std::uint8_t octet : octets) number = number << 8 | octet;
  return Network(IpAddress::v4(number), *bits);
}

// Whether a host part reads as an address in the form in which the servers write one.
bool is_address_text(std::string_view host) {
  if (!has_wildcard(host)) {
    const auto address = IpAddress::parse(host);
    return address && (!address->is_v6 || equal_ignoring_case(address->text(), host));
  }
  if (host.find(':') != kNone) {
    return host.find_first_not_of("0123456789abcdefABCDEF:*?") == kNone && host.find("::") == kNone;
  }
  // More than three digits in a row beside a dot belong to a cloak.
  const bool has_dot = host.find('.') != kNone;
  int digits = 0;
  return std::all_of(host.begin(), host.end(), [&](char c) {
    digits = is_digit(c) ? digits + 1 : 0;
    return is_digit(c) ? digits <= 3 || !has_dot : c == '.' || is_wildcard(c);
  });
}

bool may_be_address(std::string_view host) {
  return std::none_of(host.rbegin(), host.rend(), [](char c) { return to_lower(c) > 'f'; });
}

}  // namespace

MaskParts parts_of(const Entry& entry) {
  std::string_view rest = entry.operand();
  std::string_view nick = "*";
  if (entry.test == Test::kChannelMask) {
    nick = rest.substr(0, rest.find('!'));
    rest.remove_prefix(nick.size() + 1);
  }
  const std::size_t at = find_last_at(rest);
  return {nick, rest.substr(0, at), rest.substr(at + 1)};
}

std::optional<Network> network_of(const Entry& entry) {
  const std::string_view host = parts_of(entry).host;
  if (is_unreal32_server_ban(entry)) {
    return host.find(':') == kNone ? parse_short_network(host) : Network::parse(host);
  }
  // A single IPv4 address has one spelling, so comparing the text is enough.
  if (entry.ircd == Ircd::kUnreal32 || (host.find('/') == kNone && host.find(':') == kNone)) {
    return std::nullopt;
  }
  return Network::parse(host);
}

HostForm host_form_of(const Entry& entry) {
  const std::string_view host = parts_of(entry).host;
  if (matches_anything(host)) return HostForm::kAny;
  if (!may_be_address(host)) return HostForm::kName;
  if (network_of(entry)) {
    return is_unreal32_server_ban(entry) ? HostForm::kNetworkAlone : HostForm::kNetwork;
  }
  return is_address_text(host) ? HostForm::kAddressText : HostForm::kName;
}

}  // namespace highwater::matcher::entry
