#pragma once

#include <cstddef>
#include <span>

namespace highwater::matcher {

/// Starts to bring the cache line of `address` in. Any address will do, null too.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // g++ takes a function that only prefetches for one without effect, and drops its calls.
  __asm__ __volatile__("");
}

template <typename T>
void prefetch_all(std::span<T> items) {
  const std::span bytes = std::as_bytes(items);
  for (std::size_t at = 0; at < bytes.size(); at += 64) prefetch(&bytes[at]);
  if (!bytes.empty()) prefetch(&bytes.back());
}

}  // namespace highwater::matcher
