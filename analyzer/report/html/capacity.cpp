#include "analyzer/report/capacity_figures.hpp"
#include "analyzer/report/capacity_report.hpp"
#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using pipeline::Capacity;
using rules::cost::RuleCost;
using Kind = Column::Kind;

void write_headline(const Capacity& capacity, Markup& page) {
  const rules::cost::Headroom& room = capacity.headroom;
  const std::vector<Fact> figures{
      {"Headroom at the peak", headroom_at_peak(room),
       room.at_peak && *room.at_peak < rules::cost::kEasyHeadroom},
      {"Lines/s a server handles", measured(room.lines_per_second)},
      {"Peak lines/s", capacity.rate ? peak_of(*capacity.rate) : ""},
      {"Mean lines/s", capacity.rate ? measured(capacity.rate->mean()) : ""},
      {"Slow rules", room.verdict == rules::cost::Verdict::kUnknown ? "" : grouped(room.slow_rules),
       room.slow_rules != 0}};
  write_figures(figures, page);
  if (!capacity.rate) return;
  write_remark("The peak came at " + model::plain_time(capacity.rate->peak_time) + " UTC.", page);
}

void write_lists(const CapacityReport& report, Markup& page) {
  const std::vector<ListCost> lists = costs_by_list(report);
  if (lists.size() < 2 || report.capacity.lines == 0) return;
  const auto section = open_section("lists", "What each list costs a server", page);
  const auto row_at = [&](std::size_t i) -> Row {
    const rules::cost::Cost& cost = lists[i].every_line;
    return {std::string(lists[i].file),
            std::string(name_of(lists[i].kind)),
            number_cell(lists[i].rules),
            {share_of(cost, report.capacity.headroom), cost.seconds},
            {total_of(cost), cost.seconds}};
  };
  write_table({{{"file", Kind::kLogText},
                {"kind"},
                {"rules", Kind::kNumber},
                {"share", Kind::kNumber},
                {"total", Kind::kNumber}},
               lists.size(),
               row_at},
              page);
}

void write_costs(const CapacityReport& report, Markup& page) {
  const Capacity& capacity = report.capacity;
  if (capacity.costs.empty() || capacity.lines == 0) return;
  const std::vector<const RuleCost*> costs = ranked(capacity);
  const auto section = open_section("costs", "What each rule costs", page);

  page.label("h3", "On a server, which tries each on every line");
  const auto on_server = [&](std::size_t i) -> Row {
    const rules::Rule& rule = report.scan.rules[costs[i]->rule];
    const rules::cost::Cost& cost = costs[i]->every_line;
    return {rule.pattern,
            title_of(name_of(costs[i]->mark())),
            {share_of(cost, capacity.headroom), cost.seconds},
            number_cell(cost.tries),
            {total_of(cost), cost.seconds},
            {worst_of(cost), cost.worst},
            rule.source(),
            worst_line_of(cost)};
  };
  write_table({{{"pattern", Kind::kLogText},
                {"mark"},
                {"share", Kind::kNumber},
                {"tries", Kind::kNumber},
                {"total", Kind::kNumber},
                {"worst", Kind::kNumber},
                {"source", Kind::kLogText},
                {"worst line", Kind::kLogText}},
               costs.size(),
               on_server},
              page);

  page.label("h3", "In a scan, which tries only the prefilter's candidates");
  const auto prefiltered = [&](std::size_t i) -> Row {
    const rules::Rule& rule = report.scan.rules[costs[i]->rule];
    const rules::cost::Cost& cost = costs[i]->prefiltered;
    return {rule.pattern,
            number_cell(cost.tries),
            number_cell(costs[i]->matches),
            {total_of(cost), cost.seconds},
            {worst_of(cost), cost.worst},
            rule.source()};
  };
  write_table({{{"pattern", Kind::kLogText},
                {"candidates", Kind::kNumber},
                {"matches", Kind::kNumber},
                {"total", Kind::kNumber},
                {"worst", Kind::kNumber},
                {"source", Kind::kLogText}},
               costs.size(),
               prefiltered},
              page);
}

void write_throughput(const Capacity& capacity, Markup& page) {
  if (capacity.throughput.empty()) return;
  const auto section = open_section("speed", "Speed of a scan", page);
  const auto row_at = [&](std::size_t i) -> Row {
    const pipeline::Throughput& scan = capacity.throughput[i];
    const double gain = capacity.throughput.front().seconds / scan.seconds;
    return {number_cell(static_cast<std::uint64_t>(scan.threads)),
            {measured(scan.lines_per_second), scan.lines_per_second},
            {measured(scan.bytes_per_second / 1e6), scan.bytes_per_second},
            {time_taken(scan.seconds), scan.seconds},
            {factor(gain), gain}};
  };
  write_table({{{"threads", Kind::kNumber},
                {"lines/s", Kind::kNumber},
                {"MB/s", Kind::kNumber},
                {"time", Kind::kNumber},
                {"speed-up", Kind::kNumber}},
               capacity.throughput.size(),
               row_at},
              page);
}

}  // namespace

void write_capacity(const CapacityReport& report, Markup& page) {
  write_headline(report.capacity, page);
  write_lists(report, page);
  write_costs(report, page);
  write_throughput(report.capacity, page);
  const std::vector<std::string> notes = notes_on(report);
  if (notes.empty()) return;
  const auto section = open_section("cautions", "Limits of these figures", page);
  write_list(notes, "notes", page);
}

}  // namespace highwater::report::html
