#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <span>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/replay/counter.hpp"
#include "analyzer/replay/flood_setting.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::replay {
namespace {

std::string as_set_by_server(const testing::Json& row) {
  const matcher::Ircd ircd =
      row["dialect"].str() == "unreal6" ? matcher::Ircd::kUnreal6 : matcher::Ircd::kUnreal32;
  const std::string input = row.bytes("input");
  try {
    return row["mode"].str() == "f" ? parse_flood(input, ircd).canonical()
                                    : parse_join_mode(input, ircd).canonical();
  } catch (const model::Error&) {
    return "refused";
  }
}

TEST(FloodSetting, IsReadAsTheRecordedServersReadIt) {
  const auto rows = testing::read_json_lines(testing::data_path("truth/flood-modes.jsonl"));
  ASSERT_GT(rows.size(), 100U);
  for (const testing::Json& row : rows) {
    EXPECT_EQ(as_set_by_server(row), row["result"].is_null() ? "refused" : row["result"].str())
        << row["dialect"].str() << " +" << row["mode"].str() << " " << row.bytes("input");
  }
}

// What holds over every choice of seconds that keeps the events in order.
struct Choices {
  std::vector<bool> some_fire_at;  // That event is over the limit for some choice.
  std::size_t last_to_fire = 0;    // The latest first firing; past the end if a choice has none.
};

struct Server {
  Seconds now = -1000;
  Seconds start = -1000;
  int count = 0;
};

void try_all(std::span<const Span> spans, std::size_t at, Counter::Window window, Server server,
             std::size_t first_firing, Choices& choices) {
  if (at == spans.size()) {
    choices.last_to_fire = std::max(choices.last_to_fire, first_firing);
    return;
  }
  for (Seconds now = std::max(server.now, spans[at].earliest); now <= spans[at].latest; ++now) {
    const bool is_new = now - server.start >= window.seconds;
    const Server next{now, is_new ? now : server.start, is_new ? 1 : server.count + 1};
    const bool fires = next.count > window.limit && first_firing > at;
    if (fires) choices.some_fire_at[at] = true;
    try_all(spans, at + 1, window, next, fires ? at : first_firing, choices);
  }
}

// Short "minutes", lines between two stamps, and exact times, in any mix.
std::vector<Span> random_spans(std::mt19937& random) {
  const auto below = [&](unsigned limit) { return static_cast<Seconds>(random() % limit); };
  const Seconds minute = 2 + below(4);
  const bool is_mixed = below(2) == 0;
  std::vector<Span> spans;
  Span last{0, minute - 1};
  for (Seconds count = 3 + below(6); count > 0; --count) {
    if (below(3) == 0) {
      const Seconds start = last.earliest + (is_mixed ? below(5) : minute);
      last = {start, std::max(last.latest, start + (is_mixed ? below(3) * below(3) : minute - 1))};
    }
    spans.push_back(last);
  }
  return spans;
}

TEST(Counter, BoundsEveryChoiceOfSeconds) {
  std::mt19937 random(1);
  int certain = 0;
  int only_possible = 0;
  for (int round = 0; round < 30'000; ++round) {
    const std::vector<Span> spans = random_spans(random);
    const Counter::Window window{static_cast<int>(1 + random() % 5),
                                 static_cast<int>(1 + random() % 4)};
    Choices choices{std::vector<bool>(spans.size())};
    try_all(spans, 0, window, {}, spans.size(), choices);

    Counter counter;
    std::string story = fmt::format("{} in {} s:", window.limit, window.seconds);
    for (std::size_t i = 0; i < spans.size(); ++i) {
      story += fmt::format(" {}-{}", spans[i].earliest, spans[i].latest);
      const Certainty over = counter.count(spans[i], window).over;
      ASSERT_TRUE(over != Certainty::kCertain || choices.last_to_fire <= i) << "false: " << story;
      ASSERT_TRUE(over != Certainty::kNo || !choices.some_fire_at[i]) << "missed: " << story;
      only_possible += over == Certainty::kPossible ? 1 : 0;
      if (over == Certainty::kCertain) {
        ++certain;
        break;
      }
    }
  }
  EXPECT_GT(certain, 1000);
  EXPECT_GT(only_possible, 1000);
}

}  // namespace
}  // namespace highwater::replay
