#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace highwater::matcher {

/// A user as far as is known. What is unknown is `nullopt`; what the user is known not to have,
/// such as an account, is empty.
struct Client {
  std::string_view nick;
  std::optional<std::string_view> user;
  std::optional<std::string_view> host;  ///< The real host, or failing that the one on show.
  std::optional<std::string_view> ip;    ///< If unknown, a `host` that is an address stands for it.
  std::string_view cloaked;              ///< Empty if there is none, or none is known.
  std::string_view vhost;                ///< The same.
  std::optional<std::string_view> realname;
  std::optional<std::string_view> account;
  std::optional<std::span<const std::string_view>> channels;  ///< With status, as `@#help`.
};

/// What a pattern may need to know of a client.
enum class Fact : std::uint8_t {
  kNone,
  kHost,  ///< User name and host.
  kIp,
  kRealname,
  kAccount,
  kChannels,
  kServerState,  ///< What only the server knows, such as a certificate or a country.
};

/// Whether `client` shows `fact`.
bool knows(const Client& client, Fact fact);

/// What a user tries to do in a channel.
enum class Act : std::uint8_t { kJoin, kSpeak, kNick };

}  // namespace highwater::matcher
