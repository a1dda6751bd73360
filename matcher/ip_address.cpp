#include "matcher/ip_address.hpp"

#include <arpa/inet.h>
#include <netinet/in.h>

#include <algorithm>
#include <charconv>

#include "matcher/number.hpp"

namespace highwater::matcher {

std::optional<IpAddress> IpAddress::parse(std::string_view text) {
  // Most texts are names, and this turns nearly all of them away at once.
  if (text.empty() || to_lower(text.back()) > 'f') return std::nullopt;
  IpAddress address{.is_v6 = text.find(':') != std::string_view::npos};
  if (!address.is_v6 && !is_digit(text.back())) return std::nullopt;

  std::array<char, INET6_ADDRSTRLEN> terminated{};
  if (text.size() >= terminated.size() || text.find('\0') != std::string_view::npos) {
    return std::nullopt;
  }
  text.copy(terminated.data(), text.size());
  std::array<unsigned char, 16> bytes{};
  if (inet_pton(address.is_v6 ? AF_INET6 : AF_INET, terminated.data(), bytes.data()) != 1) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    address.words[i / 8] = address.words[i / 8] << 8 | bytes[i];
  }
  return address;
}

IpAddress IpAddress::v4(std::uint32_t number) { return {.words = {std::uint64_t{number} << 32}}; }

IpAddress IpAddress::unmapped() const {
  const bool is_mapped = is_v6 && words[0] == 0 && words[1] >> 32 == 0xFFFF;
  return is_mapped ? v4(static_cast<std::uint32_t>(words[1])) : *this;
}

std::string IpAddress::text() const {
  const int width = is_v6 ? 16 : 8;
  std::array<char, 40> buffer{};
  char* end = buffer.data();
  for (int at = 0; at < bits(); at += width) {
    if (at > 0) *end++ = is_v6 ? ':' : '.';
    const std::uint64_t group = words[at / 64] << at % 64 >> (64 - width);
    end = std::to_chars(end, end + 4, group, is_v6 ? 16 : 10).ptr;
  }
  return {buffer.data(), end};
}

Network::Network(IpAddress address, int bits) : first_(address), bits_(bits) {
  for (std::uint64_t& word : first_.words) {
    if (bits < 64) word &= ~(~std::uint64_t{0} >> std::max(bits, 0));
    bits -= 64;
  }
}

std::optional<Network> Network::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto address = IpAddress::parse(text.substr(0, slash));
  if (!address) return std::nullopt;
  if (slash == std::string_view::npos) return Network(*address, address->bits());
  const auto bits = parse_count(text.substr(slash + 1), address->bits());
  if (!bits) return std::nullopt;
  return Network(*address, *bits);
}

}  // namespace highwater::matcher
