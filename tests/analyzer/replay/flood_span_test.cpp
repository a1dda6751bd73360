#include "analyzer/replay/flood_span.hpp"

#include <gtest/gtest.h>

#include <random>

namespace highwater::replay {
namespace {

TEST(OngoingFloods, AreThoseOfThePlainLoopAlsoWhenTimeGoesBack) {
  for (const unsigned seed : {1U, 2U, 3U}) {
    std::mt19937 random(seed);
    const auto up_to = [&](model::Millis most) {
      return std::uniform_int_distribution<model::Millis>(0, most)(random);
    };
    std::vector<FloodSpan> floods(20);
    for (FloodSpan& flood : floods) {
      flood.period.first = up_to(400);
      flood.period.last = flood.period.first + up_to(30);
    }
    OngoingFloods ongoing(floods);
    for (model::Millis time = -20; time < 450; time += up_to(7) - 3) {
      std::vector<std::size_t> expected;
      for (std::size_t i = 0; i < floods.size(); ++i) {
        if (floods[i].period.first <= time && time <= floods[i].period.last) expected.push_back(i);
      }
      const auto found = ongoing.at(time);
      ASSERT_EQ(std::vector(found.begin(), found.end()), expected) << seed << " at " << time;
    }
  }
}

}  // namespace
}  // namespace highwater::replay
