#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <memory>

namespace highwater::rules::files {

/// Asks the kernel for the pages of a new buffer in one call. Faulting them in one by one is most
/// of the time that a long list takes to load. Only a hint, so a failure does not matter.
inline void prefault([[maybe_unused]] void* start, [[maybe_unused]] std::size_t size) {
#ifdef MADV_POPULATE_WRITE
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (std::align(page, page, start, size)) madvise(start, size - size % page, MADV_POPULATE_WRITE);
#endif
}

}  // namespace highwater::rules::files
