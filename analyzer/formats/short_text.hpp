// Comparing a few bytes whose number is not known at compile time. A call of `memcmp` takes longer
// than the comparison.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace highwater::formats {

/// Whether `wanted` stands at `at`, where there are at least as many bytes.
inline bool stands_at(const char* at, std::string_view wanted) {
  const auto same = [&]<typename Word>(Word, std::size_t offset) {
    return std::memcmp(at + offset, wanted.data() + offset, sizeof(Word)) == 0;
  };
  const std::size_t size = wanted.size();
  if (size < 4) {
    return size == 0 || (same(char{}, 0) && same(char{}, size / 2) && same(char{}, size - 1));
  }
  if (size < 8) return same(std::uint32_t{}, 0) && same(std::uint32_t{}, size - 4);
  for (std::size_t offset = 0; offset + 8 < size; offset += 8) {
    if (!same(std::uint64_t{}, offset)) return false;
  }
  return same(std::uint64_t{}, size - 8);
}

inline bool starts_with_short(std::string_view text, std::string_view prefix) {
  return text.size() >= prefix.size() && stands_at(text.data(), prefix);
}

inline bool ends_with_short(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() &&
         stands_at(text.data() + text.size() - suffix.size(), suffix);
}

}  // namespace highwater::formats
