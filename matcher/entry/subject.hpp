#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "matcher/client.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::matcher::entry {

enum class HostKind : std::uint8_t { kReal, kIp, kCloaked, kVirtual };

struct Host {
  HostKind kind;
  std::string_view text;
};

/// A client that is about to be judged, with what every mask asks of it worked out once.
class Subject {
 public:
  explicit Subject(const Client& client);
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  const Client& client() const { return client_; }
  bool has_host() const { return client_.user && client_.host; }
  const std::optional<IpAddress>& ip() const { return ip_; }
  /// Empty if the address is unknown.
  std::string_view ip_text() const { return ip_text_; }
  /// Those of the four hosts that are known. Two may have the same text.
  std::span<const Host> hosts() const { return {hosts_.data(), host_count_}; }

 private:
  void take_ip(std::string_view text);

  const Client& client_;
  std::optional<IpAddress> ip_;
  std::string_view ip_text_;
  std::string respelt_ip_;
  std::array<Host, 4> hosts_;
  std::size_t host_count_ = 0;
};

}  // namespace highwater::matcher::entry
