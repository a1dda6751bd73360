#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/rules/cost/headroom.hpp"

namespace highwater::rules::cost {

/// Finds the busiest second among lines that come in any order, as those of several streams do.
/// It counts in bins of a second. If those grow too many it widens them, which blurs the peak
/// into a range; the same lines, given to `sharpened()`, make it exact again or nearly so.
class RateMeter {
 public:
  /// A sharpened meter has up to twice as many. That comes to about 100 MB.
  static constexpr std::size_t kMostBins = 800'000;

  explicit RateMeter(std::size_t most_bins = kMostBins) : most_bins_(most_bins) {}

  /// A line that came in the second `first`, or up to `slack` seconds after it.
  void add(model::Seconds first, model::Seconds slack);

  /// Empty without a line.
  std::optional<Rate> rate() const;

  bool is_blurred() const { return width_ > 1; }
  /// An empty meter that counts single seconds where this one was busiest.
  RateMeter sharpened() const;

 private:
  struct Bin {
    std::uint32_t opened = 0;  // Lines that may have come from here on,
    std::uint32_t closed = 0;  // and those that cannot have come after here.
    std::uint32_t exact = 0;   // Of the opened: those whose second is known,
    std::uint32_t near = 0;    // and those that came within a minute.
  };
  struct Level {
    model::Seconds start;
    std::uint64_t at_least;
    std::uint64_t at_most;
  };

  /// The start and the width of the bin that holds a second.
  std::pair<model::Seconds, model::Seconds> bin_of(model::Seconds second) const;
  void widen();
  /// What each bin's busiest second held, in order of time.
  std::vector<Level> levels() const;

  std::size_t most_bins_;
  model::Seconds width_ = 1;
  absl::flat_hash_set<model::Seconds> sharp_;  // The wide bins that are counted by the second.
  absl::flat_hash_map<model::Seconds, Bin> bins_;
  std::uint64_t lines_ = 0;
  model::Period seconds_;
};

}  // namespace highwater::rules::cost
