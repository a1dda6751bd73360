#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace highwater::matcher {

/// A member's standing in a channel, rising.
enum class Rank : std::uint8_t { kNone, kVoice, kHalfOp, kOp, kAdmin, kOwner };

struct Ranked {
  Rank rank;
  std::string_view name;
};

/// Splits `@#help` into the highest of its leading prefixes and the rest.
constexpr Ranked split_rank(std::string_view text) {
  constexpr std::string_view kPrefixes = "+%@&~";
  Rank rank = Rank::kNone;
  while (!text.empty() && kPrefixes.find(text.front()) != std::string_view::npos) {
    rank = std::max(rank, static_cast<Rank>(kPrefixes.find(text.front()) + 1));
    text.remove_prefix(1);
  }
  return {rank, text};
}

}  // namespace highwater::matcher
