#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analyzer/report/html/charts.hpp"
#include "analyzer/report/html/parts.hpp"

namespace highwater::report::html {
namespace {

constexpr int kColumns = 11;
constexpr std::size_t kMostWindows = 16;
constexpr int kRowHeight = 24;
constexpr int kTop = 18;

// From 1 to the first limit that never fires, in even ratios, and the advised one.
std::set<int> limits_for(const HeatMap& map) {
  const int highest = std::ranges::max(map.marks, {}, &findings::Mark::count).count;
  const double top = std::max({highest, map.advised_count, kColumns});
  std::set<int> limits;
  for (int column = 0, limit = 0; column < kColumns; ++column) {
    const double share = column / (kColumns - 1.0);
    limit = std::max(limit + 1, static_cast<int>(std::lround(std::pow(top, share))));
    limits.insert(limit);
  }
  if (map.advised_count != 0) limits.insert(map.advised_count);
  return limits;
}

struct Effect {
  std::string style;
  std::string sign;  // For grey print, and eyes that mix the colours up.
};

Effect effect_of(int limit, const findings::Mark& mark) {
  if (limit < mark.quiet_count) return {"regulars", "×"};
  return limit < mark.count ? Effect{"floods", "✓"} : Effect{"never", ""};
}

}  // namespace

void draw(const HeatMap& map, Markup& page) {
  const auto marks = map.marks.first(std::min(map.marks.size(), kMostWindows));
  const std::set<int> limits = limits_for(map);
  const double width = 100.0 / static_cast<double>(limits.size());
  const auto percent = [&](double columns) { return fmt::format("{:.2f}%", columns * width); };
  const auto svg =
      page.open("svg", {{"class", "heat"},
                        {"height", std::to_string(kTop + marks.size() * kRowHeight + 2)},
                        {"aria-label", "What each limit does in each window"}});
  double column = 0;
  for (const int limit : limits) {
    const std::string middle = percent(column + 0.5);
    page.label("text",
               {{"class", limit == map.advised_count ? "strong" : ""}, {"x", middle}, {"y", "12"}},
               std::to_string(limit));
    int y = kTop;
    for (const findings::Mark& mark : marks) {
      const Effect effect = effect_of(limit, mark);
      const bool is_advised = limit == map.advised_count && mark.seconds == map.advised_seconds;
      page.leaf("rect", {{"class", effect.style + (is_advised ? " advised" : "")},
                         {"x", percent(column + 0.04)},
                         {"y", std::to_string(y + 1)},
                         {"width", percent(0.92)},
                         {"height", std::to_string(kRowHeight - 2)}});
      const std::string baseline = std::to_string(y + 16);
      if (!effect.sign.empty())
        page.label("text", {{"class", "sign"}, {"x", middle}, {"y", baseline}}, effect.sign);
      if (column == 0) {
        page.label("text", {{"class", "end"}, {"x", "-6"}, {"y", baseline}},
                   fmt::format("{} s", mark.seconds));
        page.label("text", {{"class", "start"}, {"x", "102%"}, {"y", baseline}},
                   fmt::format("{} / {}", mark.quiet_count, mark.count));
      }
      y += kRowHeight;
    }
    ++column;
  }
}

void write_heat_legend(Markup& page) {
  const std::vector<LegendEntry> entries{{"regulars", "× fires on regulars"},
                                         {"floods", "✓ fires only on floods"},
                                         {"never", "never fires"},
                                         {"advised", "recommended"}};
  write_legend(entries, page);
  write_remark(
      "Limits run across and windows down. Beside each row: the highest count outside floods / in "
      "the whole log.",
      page);
}

}  // namespace highwater::report::html
