#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/model/judgement.hpp"
#include "analyzer/model/name_key.hpp"
#include "matcher/client.hpp"

namespace highwater::model {

/// Who sent a line, as far as the log says. An empty `host` or `ip` is unknown.
struct Identity {
  std::string_view nick;
  std::string_view user;
  std::string_view host;
  std::string_view ip;
  std::optional<std::string_view> realname;
  std::optional<std::string_view> account;

  /// The bytes that tell this identity from every other: `nick!user@host`, then any other facts.
  /// The result points into the identity's own text where it can, and otherwise into `buffer`.
  std::string_view encode(std::string& buffer) const;

  static Identity decode(std::string_view encoded);

  matcher::Client client() const;
};

/// What a replay keeps of whoever has a nick. Only the replay knows what is in it.
struct Seat {};

/// An interned `Identity` with the rules' verdict on it. People repeat, so each is judged once.
/// Its encoded identity lies directly after it in memory, so that a look-up touches one place.
struct Sender {
  /// Where the run's largest stream last found them. See `Lookahead`.
  mutable std::atomic<Seat*> seat;
  NameKey nick_key;
  const Judgement* judgement;  ///< Null if no rule has anything to say.
  std::uint32_t size;
  std::uint8_t unknown_facts;  ///< One bit for each `matcher::Fact` that the identity lacks.
  bool has_host : 1;
  bool has_extras : 1;     ///< It has an IP address or a real name.
  bool is_identified : 1;  ///< Logged in to an account.
  bool is_server : 1;

  std::string_view encoded() const { return {reinterpret_cast<const char*>(this + 1), size}; }

  /// `nick!user@host`, or only the nick if the host is unknown.
  std::string_view address() const;
  Identity identity() const { return Identity::decode(encoded()); }
};

}  // namespace highwater::model
