#include "analyzer/findings/largest_incidents.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace highwater::findings {
namespace {

using Positions = std::vector<std::uint32_t>;

// Each incident carries its position as its channel.
Positions kept_of(const std::vector<std::uint64_t>& sizes, std::size_t most) {
  LargestIncidents list(most);
  for (std::uint32_t position = 0; position < sizes.size(); ++position) {
    Incident incident;
    incident.channel = position;
    incident.events = sizes[position];
    list.add(std::move(incident));
  }
  Positions kept;
  for (const Incident& incident : list.take()) kept.push_back(incident.channel);
  return kept;
}

TEST(LargestIncidents, DropsTheSmallestAndOfThoseTheOldest) {
  EXPECT_EQ(kept_of({5, 9, 5}, 3), (Positions{0, 1, 2}));
  EXPECT_EQ(kept_of({5, 9, 5, 1}, 2), (Positions{1, 2}));
}

TEST(LargestIncidents, KeepsWhatDroppingOneAtATimeWould) {
  for (const unsigned seed : {1U, 2U, 3U}) {
    std::mt19937 random(seed);
    std::vector<std::uint64_t> sizes(500);
    for (std::uint64_t& size : sizes) size = random() % 30;
    Positions expected(sizes.size());
    std::iota(expected.begin(), expected.end(), 0);
    while (expected.size() > 40) {
      expected.erase(std::ranges::min_element(expected, {}, [&](auto i) { return sizes[i]; }));
    }
    EXPECT_EQ(kept_of(sizes, 40), expected) << seed;
  }
}

}  // namespace
}  // namespace highwater::findings
