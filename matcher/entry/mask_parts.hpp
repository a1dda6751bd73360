#pragma once

#include <optional>
#include <string_view>

#include "matcher/entry/entry.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::matcher::entry {

struct MaskParts {
  std::string_view nick, user, host;
};

/// The parts of an entry that `is_mask`. The nick of a server ban is `*`.
MaskParts parts_of(const Entry& entry);

/// How such an entry's server reads its host part.
HostForm host_form_of(const Entry& entry);

/// The network that the host part names, where its server reads it as one.
std::optional<Network> network_of(const Entry& entry);

constexpr bool is_address(HostForm form) { return form >= HostForm::kAddressText; }
constexpr bool is_network(HostForm form) { return form >= HostForm::kNetwork; }

}  // namespace highwater::matcher::entry
