#include "analyzer/model/name_key.hpp"

#include <algorithm>
#include <cstring>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace highwater::model {
namespace {

constexpr std::uint64_t kEveryByte = 0x0101010101010101U;

// Lowers `A` to `Z` in eight bytes at once.
std::uint64_t fold_case(std::uint64_t bytes) {
  const std::uint64_t low_bits = bytes & (0x7F * kEveryByte);
  const std::uint64_t from_a = low_bits + (0x80 - 'A') * kEveryByte;
  const std::uint64_t past_z = low_bits + (0x80 - 'Z' - 1) * kEveryByte;
  return bytes | (from_a & ~past_z & ~bytes & (0x80 * kEveryByte)) >> 2;
}

template <typename Word>
std::uint64_t load(const char* at) {
  Word word;
  std::memcpy(&word, at, sizeof word);
  return word;
}

std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ fold_case(word)) * 0x9E3779B97F4A7C15U;
  hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93U;
  return hash ^ (hash >> 29);
}

}  // namespace

NameKey key_of(std::string_view name) {
  if (name.empty()) return 0;
  std::uint64_t hash = name.size() * 0xA0761D6478BD642FU;
  const char* const first = name.data();
  const char* const last = &name.back();
  if (name.size() < 4) {
    return mix(hash, load<std::uint8_t>(first) << 16 |
                         load<std::uint8_t>(first + name.size() / 2) << 8 |
                         load<std::uint8_t>(last));
  }
  if (name.size() <= 16) {
    // Four loads that may overlap cover nearly every name, with no branch on its size.
    const std::size_t step = name.size() / 8 * 4;
    hash = mix(hash, load<std::uint32_t>(first) << 32 | load<std::uint32_t>(first + step));
    return mix(hash, load<std::uint32_t>(last - 3) << 32 | load<std::uint32_t>(last - 3 - step));
  }
  for (std::size_t at = 0; at + 8 < name.size(); at += 8) {
    hash = mix(hash, load<std::uint64_t>(&name[at]));
  }
  return mix(hash, load<std::uint64_t>(&name[name.size() - 8]));
}

std::uint64_t hash_of(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace highwater::model
