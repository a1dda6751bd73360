#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace highwater::model {

/// What a flood limit counts, in the order of a canonical `+f`. The throttle is `+j`.
enum class FloodType : std::uint8_t {
  kCtcp,
  kJoin,
  kKnock,
  kMessage,
  kNick,
  kText,
  kRepeat,
  kThrottle,
};

constexpr std::string_view kFloodLetters = "cjkmntr";
constexpr std::size_t kFloodTypes = kFloodLetters.size();
constexpr std::size_t kChannelFloodTypes = 5;  ///< The first five count a whole channel.

constexpr std::size_t index_of(FloodType type) { return static_cast<std::size_t>(type); }

constexpr std::uint8_t bit_of(FloodType type) {
  return static_cast<std::uint8_t>(1U << index_of(type));
}

/// Its letter, or `throttle`.
constexpr std::string_view name_of(FloodType type) {
  return type == FloodType::kThrottle ? "throttle" : kFloodLetters.substr(index_of(type), 1);
}

/// The bits of the types that a `~flood` exception lists, as letters or `*`.
constexpr std::uint8_t flood_bits(std::string_view letters) {
  std::uint8_t bits = 0;
  for (std::size_t i = 0; i < kFloodTypes; ++i) {
    if (letters.find('*') != std::string_view::npos ||
        letters.find(kFloodLetters[i]) != std::string_view::npos) {
      bits |= bit_of(static_cast<FloodType>(i));
    }
  }
  return bits;
}

}  // namespace highwater::model
