#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "matcher/ircd.hpp"

namespace highwater::matcher {

/// Hides hosts as a network with these keys does. Immutable, so threads share one.
class Cloaker {
 public:
  using Keys = std::array<std::string, 3>;

  /// `prefix` starts the cloak of a name, as `Clk` does by default.
  /// Throws `std::runtime_error` if libcrypto lacks the server's hash.
  Cloaker(Keys keys, std::string prefix, Ircd ircd);

  /// The cloak of a host name, or of an IP address in any spelling.
  std::string cloak(std::string_view host) const;

 private:
  struct Hash;
  class Scrambler;

  Keys keys_;
  std::string prefix_;
  std::shared_ptr<const Hash> hash_;
};

}  // namespace highwater::matcher
