#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using findings::Advice;
using findings::FloodOutcome;
using Kind = Column::Kind;

std::string anchor_of(std::size_t index) { return fmt::format("advice-{}", index + 1); }

std::uint64_t floods_with(FloodOutcome::Verdict verdict, const Advice& advice) {
  return std::ranges::count(advice.floods, verdict, &FloodOutcome::verdict);
}

void write_check(const Advice& advice, Markup& page) {
  if (!advice.flood && !advice.throttle) return;
  page.label("h4", "Checked by a full replay");
  const std::string floods = advice.floods.empty()
                                 ? "The log has no flood to try these limits on."
                                 : fmt::format("These limits catch {} of {}.",
                                               floods_with(FloodOutcome::Verdict::kCaught, advice),
                                               counted(advice.floods.size(), "flood"));
  page.label("p", floods + (advice.false_fires == 0 ? " They never fire on ordinary traffic."
                                                    : " They fire " + times(advice.false_fires) +
                                                          " on ordinary traffic."));
  const auto row_at = [&](std::size_t i) -> Row {
    constexpr std::array kVerdicts{"missed", "possibly caught", "caught"};
    const FloodOutcome& flood = advice.floods[i];
    Cell delay;
    if (flood.fired != model::kNoTime) {
      const model::Millis wait = std::max<model::Millis>(0, flood.fired - flood.period.first);
      delay = {wait == 0 ? "0 s" : duration_name(wait), static_cast<double>(wait)};
    }
    return {title_of(flood.kind),
            time_cell(flood.period.first),
            {kVerdicts[static_cast<std::size_t>(flood.verdict)]},
            delay,
            number_cell(flood.got_through),
            number_cell(flood.blocked)};
  };
  write_table({{{"kind"},
                {"start (UTC)"},
                {"outcome"},
                {"fires after", Kind::kNumber},
                {"got through", Kind::kNumber},
                {"kept out", Kind::kNumber}},
               advice.floods.size(),
               row_at},
              page);
}

HeatMap heat_map_of(std::span<const findings::Mark> marks, const Advice& advice) {
  const model::FloodType type = marks.front().type;
  if (type == model::FloodType::kThrottle) {
    const replay::Throttle throttle = advice.throttle.value_or(replay::Throttle{});
    return {marks, throttle.joins, throttle.seconds};
  }
  const replay::Limit limit =
      advice.flood.value_or(replay::FloodSetting{})[type].value_or(replay::Limit{});
  return {marks, limit.count, limit.seconds};
}

void write_heat_maps(const Advice& advice, Markup& page) {
  if (advice.marks.empty()) return;
  page.label("h4", "What every other limit would do");
  write_heat_legend(page);
  const auto maps = page.open("div", {{"class", "maps"}});
  for (auto first = advice.marks.begin(); first != advice.marks.end();) {
    const model::FloodType type = first->type;
    const auto end = std::find_if(first, advice.marks.end(),
                                  [&](const findings::Mark& mark) { return mark.type != type; });
    const HeatMap map = heat_map_of({first, end}, advice);
    first = end;
    if (std::ranges::max(map.marks, {}, &findings::Mark::count).count == 0) continue;
    const auto figure = page.open("figure");
    page.label("figcaption",
               fmt::format("{} ({}){}", title_of(counted_by(type)), name_of(type),
                           map.advised_count == 0 ? ""
                                                  : fmt::format(": {} in {} s", map.advised_count,
                                                                map.advised_seconds)));
    draw(map, page);
  }
}

void write_overview(const TuneReport& report, const Subject& subject, Markup& page) {
  const auto row_at = [&](std::size_t i) -> Row {
    const Advice& advice = report.advice[i];
    Cell number = number_cell(i + 1);
    if (i < kMostAdvisedChannels) number.anchor = anchor_of(i);
    return {number,
            subject.channels[advice.channel],
            advice.flood ? advice.flood->canonical() : "",
            advice.throttle ? advice.throttle->canonical() : "",
            advice.profile,
            number_cell(floods_with(FloodOutcome::Verdict::kCaught, advice)),
            number_cell(floods_with(FloodOutcome::Verdict::kMissed, advice)),
            number_cell(advice.false_fires)};
  };
  write_table({{{"no.", Kind::kNumber},
                {"channel"},
                {"flood"},
                {"throttle"},
                {"profile"},
                {"caught", Kind::kNumber},
                {"missed", Kind::kNumber},
                {"false", Kind::kNumber}},
               report.advice.size(),
               row_at},
              page);
}

}  // namespace

void write_advice(const TuneReport& report, const Subject& subject, Markup& page) {
  if (report.advice.empty()) return;
  const auto section = open_section("advice", "What to set", page);
  if (report.advice.size() > 1) write_overview(report, subject, page);
  const std::size_t most = std::min(report.advice.size(), kMostAdvisedChannels);
  const std::size_t full = page.size() + kMostSectionBytes;
  std::size_t shown = 0;
  for (; shown < most && page.size() < full; ++shown) {
    const Advice& advice = report.advice[shown];
    const auto article = page.open("article", {{"id", anchor_of(shown)}});
    page.leaf("h3", subject.channels[advice.channel]);
    write_commands(commands_for(report, advice), page);
    write_list(advice.cautions, "notes", page);
    write_check(advice, page);
    write_heat_maps(advice, page);
  }
  if (shown == report.advice.size()) return;
  write_remark(fmt::format("Details are shown for {} of {}. Choose others with --channel.", shown,
                           counted(report.advice.size(), "channel")),
               page);
}

}  // namespace highwater::report::html
