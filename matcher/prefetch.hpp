#pragma once

namespace highwater::matcher {

/// Starts to bring the cache line of `address` in. Any address will do, null too.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // g++ takes a function that only prefetches for one without effect, and drops its calls.
  __asm__ __volatile__("");
}

}  // namespace highwater::matcher
