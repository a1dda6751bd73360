// The standard distributions differ between libraries, and floating point between processors,
// so all chance here is integer arithmetic. Never draw twice in one expression: compilers
// evaluate arguments in different orders.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <iterator>
#include <vector>

namespace highwater::datasets {

/// SplitMix64.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31);
  }

  /// From 0 to `count - 1`. `count` fits 32 bits.
  std::uint32_t below(std::uint64_t count) {
    return static_cast<std::uint32_t>(((next() >> 32) * count) >> 32);
  }

  /// As `below`, with half of the draws in the first fifth.
  std::uint32_t low_below(std::uint64_t count) { return below(below(count) + 1); }

  std::uint32_t between(std::uint32_t low, std::uint32_t high) {
    return low + below(high - low + 1);
  }

  bool one_in(std::uint32_t count) { return below(count) == 0; }

  /// Close to exponential: minus the logarithm of a draw, taken as straight between powers of two.
  std::uint64_t wait(std::uint64_t mean) {
    const std::uint64_t halvings = std::countl_zero(next());
    return (halvings * 1024 + below(1024)) * mean / 1536;
  }

  template <typename List>
  const auto& pick(const List& list) {
    return list[below(std::size(list))];
  }

  /// A row of `table`, by the `percent` of each. They add up to 100.
  template <typename Table>
  const auto& pick_by_share(const Table& table) {
    std::uint32_t draw = below(100);
    auto row = std::begin(table);
    for (; draw >= row->percent; ++row) draw -= row->percent;
    return *row;
  }

 private:
  std::uint64_t state_;
};

/// Zipf's law, which both words and channels follow: rank `r` has the weight `1 / (r + 2)`.
class Zipf {
 public:
  explicit Zipf(std::size_t ranks) {
    std::uint32_t total = 0;
    for (std::size_t rank = 0; rank < ranks; ++rank) totals_.push_back(total += weight(rank));
  }

  std::uint32_t draw(Random& random) const {
    const auto found = std::ranges::upper_bound(totals_, random.below(totals_.back()));
    return static_cast<std::uint32_t>(found - totals_.begin());
  }

  /// The part of `whole` that falls to `rank`.
  std::uint64_t share(std::size_t rank, std::uint64_t whole) const {
    return whole * weight(rank) / totals_.back();
  }

 private:
  static std::uint32_t weight(std::size_t rank) {
    return static_cast<std::uint32_t>((1U << 27) / (rank + 2));
  }

  std::vector<std::uint32_t> totals_;
};

}  // namespace highwater::datasets
