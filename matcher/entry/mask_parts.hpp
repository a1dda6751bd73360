#pragma once

#include <optional>
#include <string_view>

#include "matcher/entry/entry.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::matcher::entry {

struct MaskParts {
  std::string_view nick, user, host;
};

/// As `text.rfind('@')`, which reads a byte at a time and is several times slower on a long host.
constexpr std::size_t find_last_at(std::string_view text) {
  std::size_t last = std::string_view::npos;
  for (auto at = text.find('@'); at != std::string_view::npos; at = text.find('@', at + 1))
    last = at;
  return last;
}

/// The parts of an entry that `is_mask`. The nick of a server ban is `*`.
MaskParts parts_of(const Entry& entry);

/// How such an entry's server reads its host part.
HostForm host_form_of(const Entry& entry);

/// The network that the host part names, where its server reads it as one.
std::optional<Network> network_of(const Entry& entry);

constexpr bool is_address(HostForm form) { return form >= HostForm::kAddressText; }
constexpr bool is_network(HostForm form) { return form >= HostForm::kNetwork; }

}  // namespace highwater::matcher::entry
