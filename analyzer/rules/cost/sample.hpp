#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rules/cost/rule_cost.hpp"

namespace highwater::rules::cost {

/// What a rule can be tried on: a text, or an encoded identity.
struct Specimen {
  std::string text;
  Position position;
  std::uint64_t rank = 0;
};

/// A fair share of the texts that it is offered, and the longest of them besides.
/// The same offers give the same sample.
class Sample {
 public:
  /// The fair share is cut short if its texts are longer than this on average.
  static constexpr std::size_t kBytesEach = 512;

  Sample(std::size_t most_fair, std::size_t most_long)
      : most_fair_(most_fair), most_long_(most_long) {}

  void offer(std::string_view text, Position position);
  /// Ends the offers.
  void close();

  std::uint64_t offered() const { return offered_; }
  /// Shuffled, so that its first few are a fair share too. Not empty after an offer.
  std::span<const Specimen> fair() const { return fair_; }
  /// Distinct, and the longest first.
  std::span<const Specimen> longest() const { return longest_; }

 private:
  void keep_if_long(std::string_view text, Position position);

  std::size_t most_fair_;
  std::size_t most_long_;
  std::uint64_t offered_ = 0;
  std::size_t bytes_ = 0;
  std::uint64_t rank_limit_ = std::numeric_limits<std::uint64_t>::max();
  std::vector<Specimen> fair_;  // Those of the lowest ranks; a heap until `close`.
  std::vector<Specimen> longest_;
};

}  // namespace highwater::rules::cost
