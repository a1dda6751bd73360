#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "analyzer/report/html/charts.hpp"
#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using model::kDay;
using model::kHour;
using model::kMinute;
using model::kSecond;
using model::Millis;

constexpr std::size_t kMostBars = 180;
constexpr std::size_t kFewestBars = 30;
constexpr int kMostTicks = 6;
constexpr int kTop = 22;
constexpr int kBase = 142;

std::string percent(double value) { return fmt::format("{:.2f}%", value); }
std::string pixels(double value) { return fmt::format("{:.1f}", value); }

// The least of 2, 4, 6, 8, 10, 12, 16, 20, 40... that holds `value`. Its half is a round number
// too.
std::uint64_t round_ceiling(double value) {
  for (std::uint64_t unit = 1;; unit *= 10) {
    for (const std::uint64_t digit : {2, 4, 6, 8, 10, 12, 16}) {
      if (static_cast<double>(digit * unit) >= value) return digit * unit;
    }
  }
}

Millis tick_step(Millis length) {
  for (const Millis step :
       {kSecond, 2 * kSecond, 5 * kSecond, 10 * kSecond, 15 * kSecond, 30 * kSecond, kMinute,
        2 * kMinute, 5 * kMinute, 10 * kMinute, 15 * kMinute, 30 * kMinute, kHour, 2 * kHour,
        3 * kHour, 6 * kHour, 12 * kHour}) {
    if (length <= step * kMostTicks) return step;
  }
  return (length / kMostTicks / kDay + 1) * kDay;
}

// Neighbouring bins are joined until few enough are left, and a short run is padded.
findings::Histogram fitted(const findings::Histogram& whole) {
  const std::size_t joined = (whole.counts.size() + kMostBars - 1) / kMostBars;
  findings::Histogram bars{whole.start, whole.step * static_cast<Millis>(joined), {}};
  const std::size_t size = (whole.counts.size() + joined - 1) / joined;
  const std::size_t padding = size < kFewestBars ? (kFewestBars - size + 1) / 2 : 0;
  bars.start -= bars.step * static_cast<Millis>(padding);
  bars.counts.resize(size + 2 * padding);
  for (std::size_t i = 0; i < whole.counts.size(); ++i) {
    bars.counts[padding + i / joined] += whole.counts[i];
  }
  return bars;
}

class Painter {
 public:
  Painter(const TimeChart& chart, Markup& page)
      : chart_(chart),
        page_(page),
        bars_(fitted(chart.histogram)),
        length_(bars_.step * static_cast<Millis>(bars_.counts.size())),
        normal_(chart.normal.value_or(0) * static_cast<double>(bars_.step) /
                static_cast<double>(chart.histogram.step)),
        ceiling_(
            round_ceiling(std::max(normal_, static_cast<double>(std::ranges::max(bars_.counts))))) {
  }

  void paint() {
    const auto figure = page_.open("figure");
    legend_.push_back({"bar", "events per " + duration_name(bars_.step)});
    if (chart_.is_incident) legend_.back().style = "hot";
    {
      const auto svg = page_.open(
          "svg", {{"class", "chart"}, {"height", "180"}, {"aria-label", "Events over time"}});
      paint_bands();
      paint_axes();
      paint_bars();
      paint_pins();
      if (chart_.normal) {
        paint_level(normal_, "normal");
        legend_.push_back({"normal", "the channel's normal level"});
      }
    }
    write_legend(legend_, page_);
  }

 private:
  double x_of(Millis time) const {
    return 100 * static_cast<double>(time - bars_.start) / static_cast<double>(length_);
  }
  double y_of(double count) const {
    return kBase - (kBase - kTop) * count / static_cast<double>(ceiling_);
  }
  bool holds(Millis time) const { return time >= bars_.start && time <= bars_.start + length_; }

  void paint_level(double count, const std::string& style) {
    const std::string y = pixels(y_of(count));
    page_.leaf("line", {{"class", style}, {"x2", "100%"}, {"y1", y}, {"y2", y}});
  }

  void paint_axes() {
    for (const std::uint64_t level : {std::uint64_t{0}, ceiling_ / 2, ceiling_}) {
      const auto count = static_cast<double>(level);
      paint_level(count, "grid");
      page_.label("text", {{"class", "end"}, {"x", "-6"}, {"y", pixels(y_of(count) + 4)}},
                  ceiling_ >= 10'000 && level != 0 ? grouped(level / 1000) + "k" : grouped(level));
    }
    const Millis step = tick_step(length_);
    std::string last_date;
    bool is_minor = false;  // A narrow screen shows every other label.
    for (Millis time = -model::floor_div(-bars_.start, step) * step; x_of(time) < 97;
         time += step, is_minor = !is_minor) {
      const std::string x = percent(x_of(time));
      const std::string stamp = model::plain_time(time);
      const std::string date = stamp.substr(0, 10);
      const auto label = [&](int y, const std::string& words) {
        page_.label("text", {{"class", is_minor ? "minor" : ""}, {"x", x}, {"y", pixels(y)}},
                    words);
      };
      page_.leaf("line", {{"class", "tick"},
                          {"x1", x},
                          {"x2", x},
                          {"y1", pixels(kBase)},
                          {"y2", pixels(kBase + 5)}});
      label(kBase + 18, step >= kDay ? date : stamp.substr(11, step < kMinute ? 8 : 5));
      if (step < kDay && date != last_date) label(kBase + 33, date);
      last_date = date;
    }
  }

  void paint_bars() {
    const double width = 100.0 / static_cast<double>(bars_.counts.size());
    for (std::size_t i = 0; i < bars_.counts.size(); ++i) {
      if (bars_.counts[i] == 0) continue;
      const Millis time = bars_.start + bars_.step * static_cast<Millis>(i);
      const double y = std::min(y_of(static_cast<double>(bars_.counts[i])), kBase - 1.5);
      const auto bar = page_.open("rect", {{"class", chart_.is_incident ? "hot" : "bar"},
                                           {"x", percent(x_of(time))},
                                           {"y", pixels(y)},
                                           {"width", percent(width * 0.85)},
                                           {"height", pixels(kBase - y)}});
      page_.label("title", model::plain_time(time) + ": " + counted(bars_.counts[i], "event"));
    }
  }

  void paint_bands() {
    constexpr double kMargin = 0.6;  // So that the shortest incident shows beside its bar.
    std::set<long> taken;
    std::set<bool> kinds;
    for (const TimeChart::Band& band : chart_.bands) {
      if (!holds(band.period.first)) continue;
      const double left = x_of(band.period.first);
      if (!taken.insert(std::lround(left / kMargin)).second) continue;
      const double width = std::min(x_of(band.period.last), 100.0) - left;
      const auto link = page_.open("a", {{"href", band.anchor.empty() ? "" : "#" + band.anchor}});
      const auto area = page_.open("rect", {{"class", band.is_harmless ? "split" : "band"},
                                            {"x", percent(left - kMargin)},
                                            {"y", pixels(kTop - 6)},
                                            {"width", percent(width + 2 * kMargin)},
                                            {"height", pixels(kBase - kTop + 6)}});
      page_.leaf("title", band.name);
      kinds.insert(band.is_harmless);
    }
    if (kinds.contains(false)) legend_.push_back({"band", "incident"});
    if (kinds.contains(true)) legend_.push_back({"split", "netsplit"});
  }

  // Firings that would hide each other share a pin.
  void paint_pins() {
    struct Cluster {
      Millis first = 0;
      std::uint64_t size = 0;
      bool is_certain = false;
    };
    std::map<long, Cluster> clusters;
    for (const TimeChart::Pin& pin : chart_.pins) {
      if (!holds(pin.time)) continue;
      Cluster& cluster = clusters[std::lround(x_of(pin.time))];
      if (cluster.size++ == 0) cluster.first = pin.time;
      cluster.is_certain |= pin.is_certain;
    }
    std::set<bool> kinds;
    for (const auto& [column, cluster] : clusters) {
      const auto pin = page_.open("circle", {{"class", cluster.is_certain ? "pin" : "maybe"},
                                             {"cx", percent(x_of(cluster.first))},
                                             {"cy", "8"},
                                             {"r", "4"}});
      page_.label("title",
                  model::plain_time(cluster.first) + ": " + counted(cluster.size, "firing"));
      kinds.insert(cluster.is_certain);
    }
    if (kinds.contains(true)) legend_.push_back({"pin", "a limit fires"});
    if (kinds.contains(false)) legend_.push_back({"maybe", "a limit may fire"});
  }

  const TimeChart& chart_;
  Markup& page_;
  findings::Histogram bars_;
  Millis length_;
  double normal_;
  std::uint64_t ceiling_;
  std::vector<LegendEntry> legend_;
};

}  // namespace

void draw(const TimeChart& chart, Markup& page) {
  if (!chart.histogram.counts.empty()) Painter(chart, page).paint();
}

}  // namespace highwater::report::html
