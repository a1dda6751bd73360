#pragma once

#include <cstdint>
#include <string_view>

namespace highwater::model {

/// A member's status modes, one bit each. A higher rank is a higher bit, so `>=` compares ranks.
using Status = std::uint8_t;

constexpr Status kVoice = 1;
constexpr Status kHalfop = 2;
constexpr Status kOp = 4;
constexpr Status kAdmin = 8;
constexpr Status kOwner = 16;

/// 0 for a byte that is not one of `+%@&~`.
constexpr Status status_of_prefix(char prefix) {
  switch (prefix) {
    case '+':
      return kVoice;
    case '%':
      return kHalfop;
    case '@':
      return kOp;
    case '&':
      return kAdmin;
    case '~':
      return kOwner;
    default:
      return 0;
  }
}

/// 0 for a letter that is not one of `vhoaq`.
constexpr Status status_of_mode(char letter) {
  const std::size_t rank = std::string_view("vhoaq").find(letter);
  return rank == std::string_view::npos ? 0 : static_cast<Status>(1U << rank);
}

}  // namespace highwater::model
