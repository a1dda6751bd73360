#pragma once

#include <cstddef>
#include <cstdint>

namespace highwater::matcher::regex {

/// An estimate of the automaton that TRE builds for a piece of a pattern. TRE writes counted
/// repeats out, and links each range that can end one piece to each that can start the next.
struct TreSize {
  /// One byte out of `count` ranges.
  static TreSize of_ranges(std::size_t count) {
    return {count, count, count, count * count, false};
  }

  bool is_safe() const;

  TreSize then(const TreSize& next) const;
  TreSize or_else(const TreSize& other) const;
  /// It stops counting once the size is not safe.
  TreSize repeated(std::uint32_t min, std::uint32_t max) const;

  std::size_t ranges = 0;
  std::size_t first = 0;  ///< Ranges that a match can start with.
  std::size_t last = 0;
  std::size_t links = 0;  ///< With the lists of first and last ranges that TRE copies on the way.
  bool may_be_empty = true;
};

}  // namespace highwater::matcher::regex
