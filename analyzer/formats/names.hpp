// Nicks, addresses and channels as loggers write them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "analyzer/formats/byte_lanes.hpp"
#include "analyzer/formats/cursor.hpp"
#include "analyzer/formats/line.hpp"

namespace highwater::formats {

/// Wider than any server's rule, for relays and server names: all but what loggers put around one.
inline constexpr auto is_nick_byte = [](char c) {
  static constexpr auto kAllowed = [] {
    std::array<bool, 256> allowed{};
    for (std::size_t byte = '!'; byte < allowed.size(); ++byte) {
      allowed[byte] =
          std::string_view("<>()!@,:\"#").find(static_cast<char>(byte)) == std::string_view::npos;
    }
    return allowed;
  }();
  return kAllowed[static_cast<std::uint8_t>(c)];
};

/// The longest run of `is_nick_byte`. Most fit one vector, which spares a loop whose end no
/// processor can predict.
inline std::string_view take_nick(Cursor& line) {
  const std::string_view text = line.rest();
  if (text.size() >= sizeof(Lanes)) {
    const Lanes head = Lanes::load(text.data());
    const Lanes others = head.at_most('#') | head.equal('<') | head.equal('>') | head.equal('(') |
                         head.equal(')') | head.equal('@') | head.equal(',') | head.equal(':');
    if (const std::uint32_t ends = others.bits(); ends != 0) {
      const auto size = static_cast<std::size_t>(std::countr_zero(ends));
      line.advance(size);
      return {text.data(), size};
    }
  }
  return line.take_while(is_nick_byte);
}

constexpr bool is_channel(std::string_view name) {
  return name.starts_with('#') || (name.size() > 1 && name.front() == '&');
}

/// Reads any of `~&@%+` before a nick.
inline model::Status read_status(Cursor& line) {
  model::Status status = 0;
  while (const model::Status one = model::status_of_prefix(line.peek())) {
    status |= one;
    line.advance(1);
  }
  return status;
}

/// Fills in `N` or `N!u@h`, with any status before it. False if `word` is neither.
bool set_source(std::string_view word, Line& entry);

/// Fills in `#c`, or the `#c` of `@#c`. False if `word` is no channel.
bool set_channel(std::string_view word, Line& entry);

/// Whom an event line starts with.
struct Subject {
  model::Status status = 0;
  bool has_address = false;
  std::string_view nick;  ///< Empty if the line starts with none.
  std::string_view user;
  std::string_view host;

  void copy_to(Line& entry) const {
    if (status != 0) entry.status = status;
    entry.nick = nick;
    entry.user = user;
    entry.host = host;
  }
};

/// Reads a nick and any address after it: `N (u@h)`, `N(u@h)`, `N [u@h]`, `N <N!u@h>`, or `N (u@ )`
/// where a publisher blanked the host.
Subject read_subject(Cursor& line);

/// Whether a format puts `@` or `+` before every nick that has such a status.
enum class Prefixes : std::uint8_t { kMaybe, kAlways };

/// Replaces the last entry by one copy for each nick of `@a, b` or `@a b`, up to any `(3 more)`.
/// False if the list names nobody.
bool add_each_nick(Cursor list, Prefixes prefixes, Lines& out);

}  // namespace highwater::formats
