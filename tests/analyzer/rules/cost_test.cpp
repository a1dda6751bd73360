// No test here reads a real clock: a try takes as long as the test says.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

#include "analyzer/rules/cost/rate_meter.hpp"
#include "analyzer/rules/cost/stopwatch.hpp"

namespace highwater::rules::cost {
namespace {

TEST(RateMeter, FindsTheBusiestSecondAsAPlainCountDoes) {
  std::mt19937 random(7);
  for (int round = 0; round < 50; ++round) {
    RateMeter meter;
    std::map<model::Seconds, std::uint64_t> counts;
    for (int line = 0; line < 500; ++line) {
      const model::Seconds second = static_cast<model::Seconds>(random() % 300) - 100;
      meter.add(second, 0);
      ++counts[second];
    }
    const auto busiest = std::ranges::max_element(counts, {}, [](auto& of) { return of.second; });
    const Rate rate = meter.rate().value();
    EXPECT_EQ(rate.peak, busiest->second);
    EXPECT_EQ(rate.peak_at_least, busiest->second);
    EXPECT_EQ(rate.peak_time, busiest->first * model::kSecond);
    EXPECT_EQ(rate.seconds, counts.rbegin()->first - counts.begin()->first + 1);
  }
}

TEST(RateMeter, BoundsThePeakHoweverTheSecondsFell) {
  std::mt19937 random(11);
  for (int round = 0; round < 200; ++round) {
    RateMeter meter(round % 2 == 0 ? 16 : RateMeter::kMostBins);
    std::map<model::Seconds, std::uint64_t> counts;
    for (int line = 0; line < 2000; ++line) {
      const auto second = static_cast<model::Seconds>(random() % (10 + 5 * round));
      const bool has_seconds = random() % 3 == 0;
      meter.add(has_seconds ? second : second / 60 * 60, has_seconds ? 0 : 59);
      ++counts[second];
    }
    const std::uint64_t peak =
        std::ranges::max_element(counts, {}, [](auto& of) { return of.second; })->second;
    EXPECT_LE(meter.rate()->peak_at_least, peak) << round;
    EXPECT_GE(meter.rate()->peak, peak) << round;
  }
}

TEST(RateMeter, IsExactAgainOnASecondPassOverALongLog) {
  const auto fill = [](RateMeter& meter) {
    for (model::Seconds second = 0; second < 1000; ++second) meter.add(second, 0);
    for (int line = 0; line < 99; ++line) meter.add(613, 0);
  };
  RateMeter first(64);
  fill(first);
  ASSERT_TRUE(first.is_blurred());
  EXPECT_GT(first.rate()->peak, 100U);
  RateMeter second = first.sharpened();
  fill(second);
  EXPECT_EQ(second.rate()->peak, 100U);
  EXPECT_EQ(second.rate()->peak_at_least, 100U);
  EXPECT_EQ(second.rate()->peak_time, 613 * model::kSecond);
}

class Stopwatch : public ::testing::Test {
 protected:
  /// Lines 1 to `lines`, of which `long_line` is the longest.
  static Sample sample_of(std::size_t size, std::uint64_t lines, std::uint64_t long_line = 0) {
    Sample sample(size, 1);
    for (std::uint64_t line = 1; line <= lines; ++line) {
      sample.offer(line == long_line ? "a long text" : "text", {nullptr, line});
    }
    sample.close();
    return sample;
  }

  Cost time(const Sample& sample, const std::function<double(std::uint64_t line)>& seconds_on) {
    const Try try_rule = [&](const Specimen& specimen, std::size_t) {
      const double seconds = seconds_on(specimen.position.line);
      worked += seconds;
      passed += seconds + std::exchange(interruption, 0);
      return false;
    };
    return time_on(sample, try_rule, {lines, [&] { return passed; }, [&] { return worked; }});
  }

  std::optional<std::size_t> lines;
  double interruption = 0;
  double passed = 0;
  double worked = 0;
};

TEST_F(Stopwatch, AddsUpTheTriesAndNamesTheWorst) {
  const Cost cost = time(sample_of(100, 100), [](auto line) { return line == 42 ? 0.01 : 1e-5; });
  EXPECT_EQ(cost.tries, 100U);
  EXPECT_FALSE(cost.is_scaled);
  EXPECT_NEAR(cost.seconds, 0.01099, 1e-9);
  EXPECT_NEAR(cost.worst, 0.01, 1e-9);
  EXPECT_EQ(cost.worst_at.line, 42U);
}

TEST_F(Stopwatch, ScalesASampleFairlyEvenIfTheLogRepeatsItself) {
  const Cost cost =
      time(sample_of(1000, 100'000), [](auto line) { return line % 100 < 50 ? 1e-5 : 3e-5; });
  EXPECT_EQ(cost.timed, 1000U);
  EXPECT_TRUE(cost.is_scaled);
  EXPECT_NEAR(cost.seconds, 2.0, 0.1);
}

TEST_F(Stopwatch, TriesTheLongestLineThoughTheSampleMissesIt) {
  const Cost cost =
      time(sample_of(10, 100'000, 777), [](auto line) { return line == 777 ? 0.3 : 1e-5; });
  EXPECT_EQ(cost.worst_at.line, 777U);
  EXPECT_NEAR(cost.seconds, 1.0, 1e-6) << "it is no fair share, so it is not scaled";
}

TEST_F(Stopwatch, DoesNotBlameARuleForABusyMachine) {
  interruption = 0.6;
  EXPECT_NEAR(time(sample_of(10, 10), [](auto) { return 0.002; }).worst, 0.002, 1e-9);
}

TEST_F(Stopwatch, GivesUpOnACostlyRuleUnlessTheSampleWasAskedFor) {
  const Sample sample = sample_of(100, 100);
  EXPECT_EQ(time(sample, [](auto) { return 0.125; }).timed, 4U);
  lines = 100;
  EXPECT_EQ(time(sample, [](auto) { return 0.125; }).timed, 100U);
  EXPECT_EQ(time(sample, [](auto) { return 0.25; }).timed, 2U) << "it is known to be slow";
}

TEST_F(Stopwatch, MarksARuleFromTheServersThresholdsOn) {
  for (const auto& [seconds, mark] : {std::pair{0.25, Mark::kWarning},
                                      {0.5, Mark::kRemoval},
                                      {0.2499, Mark::kNone},
                                      {0.4999, Mark::kWarning}}) {
    passed = worked = 0;
    const RuleCost cost{.every_line = time(sample_of(1, 1), [s = seconds](auto) { return s; })};
    EXPECT_EQ(cost.mark(), mark) << seconds;
  }
}

TEST(Headroom, JudgesTheSpeedAgainstThePeak) {
  struct Case {
    std::string_view rule;
    std::uint64_t peak_at_least, peak;
    double worst;
    Verdict verdict;
  };
  // Two rules take 1 s between them on 1,000 lines.
  for (const Case& row : std::initializer_list<Case>{
           {"twice the peak is enough", 500, 500, 0.001, Verdict::kCarries},
           {"less is tight", 501, 501, 0.001, Verdict::kTight},
           {"so is just the peak", 1000, 1000, 0.001, Verdict::kTight},
           {"more is too much", 1001, 1001, 0.001, Verdict::kOverloaded},
           {"a vague peak is taken at its worst", 10, 600, 0.001, Verdict::kTight},
           {"but is no proof of overload", 10, 2000, 0.001, Verdict::kDepends},
           {"a slow rule stalls a quiet server", 1, 1, 0.25, Verdict::kStalls}}) {
    const std::vector<RuleCost> costs{{.every_line = {.seconds = 0.75, .worst = row.worst}},
                                      {.every_line = {.seconds = 0.25}}};
    const Headroom room = headroom_of(costs, 1000, Rate{1000, 100, row.peak, row.peak_at_least});
    EXPECT_EQ(room.verdict, row.verdict) << row.rule;
    EXPECT_EQ(room.lines_per_second, 1000) << row.rule;
    EXPECT_EQ(room.at_mean, 100) << row.rule;
  }
}

}  // namespace
}  // namespace highwater::rules::cost
