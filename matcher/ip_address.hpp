#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace highwater::matcher {

struct IpAddress {
  std::array<std::uint64_t, 2> words{};  ///< From the top bit down; IPv4 fills only the first 32.
  bool is_v6 = false;

  /// Four decimal numbers, or IPv6 in any spelling.
  static std::optional<IpAddress> parse(std::string_view text);
  static IpAddress v4(std::uint32_t number);

  int bits() const { return is_v6 ? 128 : 32; }
  /// The IPv4 address inside `::ffff:192.0.2.7`; any other address as it is.
  IpAddress unmapped() const;
  /// As the servers write it: IPv6 with all eight groups, in lower case, without leading zeros.
  std::string text() const;

  bool operator==(const IpAddress&) const = default;
};

/// The addresses that share their first `bits` bits.
class Network {
 public:
  /// The other bits of `address` may be set.
  Network(IpAddress address, int bits);

  /// `address` or `address/bits`. Nothing for `/0`, or for more bits than the address has.
  static std::optional<Network> parse(std::string_view text);

  bool contains(const IpAddress& address) const { return Network(address, bits_) == *this; }
  const IpAddress& first() const { return first_; }
  int bits() const { return bits_; }

  bool operator==(const Network&) const = default;

 private:
  IpAddress first_;
  int bits_;
};

}  // namespace highwater::matcher
