#include "analyzer/findings/advisor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace highwater::findings {
namespace {

using model::FloodType;
using Cell = replay::Surface::Cell;

struct TypeAdvice {
  FloodType type;
  std::string_view noun;
  int least;  // A lower limit would trip on a handful of friends, whatever the log shows.
  char action;
};

// `+R` and `+M` still let identified users in, which `+i` and `+m` do not.
constexpr auto kTypes = std::to_array<TypeAdvice>({{FloodType::kCtcp, "CTCPs", 4, 'C'},
                                                   {FloodType::kJoin, "joins", 6, 'R'},
                                                   {FloodType::kKnock, "knocks", 4, 'K'},
                                                   {FloodType::kMessage, "messages", 12, 'M'},
                                                   {FloodType::kNick, "nick changes", 5, 'N'}});
constexpr int kLockMinutes = 10;
constexpr int kHighestLimit = 999;
constexpr int kUsualWindow = 15;
constexpr int kUsualThrottleWindow = 60;
constexpr int kLeastThrottle = 3;
constexpr std::uint64_t kFewestEvents = 10;
constexpr std::uint64_t kEnoughEvents = 1000;

bool is_flood_of(const replay::FloodSpan& flood, FloodType type) {
  return !flood.type || flood.type == type;
}

// Half as much again as the regulars ever reached, and less only if a flood would slip under that.
int limit_for(const Cell& cell, int least, std::span<const replay::FloodSpan> floods) {
  const int roomy = std::max(least, cell.quiet + std::max(2, (cell.quiet + 1) / 2));
  int limit = roomy;
  for (std::size_t i = 0; i < floods.size(); ++i) {
    const int peak = cell.floods[i];
    if (floods[i].type != cell.type || peak > roomy || peak < cell.quiet + 2) continue;
    limit = std::min(limit, std::max((cell.quiet + peak) / 2, std::min(least, peak - 1)));
  }
  return std::min(limit, kHighestLimit);
}

std::size_t floods_over(const Cell& cell, int limit, std::span<const replay::FloodSpan> floods) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < floods.size(); ++i) {
    if (is_flood_of(floods[i], cell.type) && cell.floods[i] > limit) ++count;
  }
  return count;
}

// The cell of that window, or else of the next longer one, or else of the longest.
const Cell& cell_of(const ChannelHistory& history, FloodType type, int seconds) {
  return *std::ranges::min_element(history.cells, {}, [&](const Cell& cell) {
    return std::tuple(cell.type != type, cell.seconds < seconds, std::abs(cell.seconds - seconds));
  });
}

// The window that catches most floods, with most room to spare, and is nearest to the usual one.
int choose_window(const ChannelHistory& history) {
  std::tuple<std::size_t, std::size_t, double, int> best{0, 0, -1e9, kUsualWindow};
  for (const Cell& joins : history.cells) {
    if (joins.type != FloodType::kJoin) continue;
    std::size_t caught = 0;
    std::size_t with_room = 0;
    for (const TypeAdvice& type : kTypes) {
      const Cell& cell = cell_of(history, type.type, joins.seconds);
      caught += floods_over(cell, limit_for(cell, type.least, history.floods), history.floods);
      with_room += floods_over(cell, limit_for(cell, type.least, {}), history.floods);
    }
    const double distance = std::abs(std::log(static_cast<double>(joins.seconds) / kUsualWindow));
    best = std::max(best, {caught, with_room, -distance, joins.seconds});
  }
  return std::get<3>(best);
}

replay::FloodSetting choose_flood(const ChannelHistory& history,
                                  std::vector<std::string>& cautions) {
  const int seconds = choose_window(history);
  replay::FloodSetting setting;
  for (const TypeAdvice& type : kTypes) {
    const Cell& cell = cell_of(history, type.type, seconds);
    // No limit is advised for what the log never shows, such as knocks in a client's log.
    if (cell.whole.count == 0) continue;
    const int limit = limit_for(cell, type.least, history.floods);
    setting.limits[index_of(type.type)] = replay::Limit{limit, seconds, type.action, kLockMinutes};
    for (std::size_t i = 0; i < history.floods.size(); ++i) {
      if (history.floods[i].type != type.type || cell.floods[i] > limit) continue;
      cautions.push_back(
          fmt::format("No limit surely separates the flood of {} from the regulars: it reached at "
                      "least {} {} in "
                      "{} s, and they up to {}.",
                      model::plain_time(history.floods[i].period.first), cell.floods[i], type.noun,
                      seconds, cell.quiet));
      break;
    }
  }
  return setting;
}

std::optional<replay::Throttle> choose_throttle(const ChannelHistory& history) {
  std::optional<std::tuple<std::size_t, int, int, int>> best;
  for (const Cell& cell : history.cells) {
    if (cell.type != FloodType::kThrottle || cell.whole.count == 0) continue;
    const int joins = std::min(255, std::max(kLeastThrottle, cell.quiet + 1));
    std::size_t caught = 0;
    for (std::size_t i = 0; i < history.floods.size(); ++i) {
      if (history.floods[i].type == FloodType::kThrottle && cell.floods[i] > joins) ++caught;
    }
    const std::tuple offer{caught, -std::abs(cell.seconds - kUsualThrottleWindow), joins,
                           cell.seconds};
    if (!best || offer > *best) best = offer;
  }
  if (!best) return std::nullopt;
  return replay::Throttle{std::get<2>(*best), std::get<3>(*best)};
}

// The strictest that leaves the regulars their headroom.
std::string choose_profile(const ChannelHistory& history) {
  for (const std::string_view name :
       {"very-strict", "strict", "normal", "relaxed", "very-relaxed"}) {
    const replay::FloodSetting profile = replay::parse_profile(name);
    const bool fits = std::ranges::all_of(kTypes, [&](const TypeAdvice& type) {
      const replay::Limit& limit = *profile[type.type];
      return limit_for(cell_of(history, type.type, limit.seconds), 0, {}) <= limit.count;
    });
    if (fits) return std::string(name);
  }
  return "";
}

void add_cautions(const ChannelHistory& history, Advice& advice) {
  const model::Millis length = history.period.last - history.period.first;
  if (history.events < kEnoughEvents || length < model::kDay) {
    advice.cautions.push_back(
        fmt::format("The log is short ({} events{}), so a busy day may pass these limits. Tune "
                    "again on weeks of logs.",
                    history.events, length < model::kDay ? ", in less than a day" : ""));
  }
  const auto is_vague = [](const Cell& cell) { return cell.whole.at_least < cell.whole.count; };
  if (std::ranges::any_of(history.cells, is_vague)) {
    advice.cautions.emplace_back(
        "The log is too coarse for exact marks: it lacks seconds. The limits allow for the most "
        "that the regulars can have done, so they are higher than they need be.");
  }
}

}  // namespace

Advice advise(const ChannelHistory& history, matcher::Ircd ircd) {
  Advice advice;
  for (const Cell& cell : history.cells) {
    if (cell.whole.count == 0) continue;
    advice.marks.push_back({cell.type, cell.seconds, cell.whole.count, cell.whole.at_least,
                            cell.quiet, cell.whole.time});
  }
  if (advice.marks.empty() || history.events < kFewestEvents) {
    advice.cautions.emplace_back("The log is too short to advise any limit.");
    return advice;
  }
  advice.flood = choose_flood(history, advice.cautions);
  advice.throttle = choose_throttle(history);
  if (ircd == matcher::Ircd::kUnreal6) {
    advice.profile = choose_profile(history);
    if (advice.profile.empty())
      advice.cautions.emplace_back("Every +F profile is too strict for this channel.");
  }
  add_cautions(history, advice);
  return advice;
}

}  // namespace highwater::findings
