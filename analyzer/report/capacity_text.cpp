// The capacity report for a terminal.
#include "analyzer/report/capacity_figures.hpp"
#include "analyzer/report/capacity_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using pipeline::Capacity;
using rules::cost::RuleCost;
using Kind = TextPage::Column::Kind;

void print_rates(const Capacity& capacity, TextPage& page) {
  if (!capacity.rate) return;
  const rules::cost::Rate& rate = *capacity.rate;
  page.heading("Traffic", "all logs together");
  page.table({{"rate"}, {"lines/s", Kind::kNumber}, {"headroom", Kind::kNumber}, {"when (UTC)"}},
             {{"peak", peak_of(rate), headroom_at_peak(capacity.headroom),
               model::plain_time(rate.peak_time)},
              {"mean", measured(rate.mean()), factor(capacity.headroom.at_mean), ""}});
}

void print_lists(const CapacityReport& report, TextPage& page) {
  const std::vector<ListCost> lists = costs_by_list(report);
  if (lists.size() < 2 || report.capacity.lines == 0) return;
  std::vector<TextPage::Row> rows;
  for (const ListCost& list : std::span(lists).first(page.rows_shown(lists.size(), 5))) {
    rows.push_back({std::string(list.file), std::string(name_of(list.kind)), grouped(list.rules),
                    share_of(list.every_line, report.capacity.headroom),
                    total_of(list.every_line)});
  }
  page.heading("Lists on a server");
  page.table({{"file", Kind::kPath},
              {"kind"},
              {"rules", Kind::kNumber},
              {"share", Kind::kNumber},
              {"total", Kind::kNumber}},
             std::move(rows), lists.size());
}

// Two tables, as one would not fit a terminal.
void print_rules(const CapacityReport& report, TextPage& page) {
  const Capacity& capacity = report.capacity;
  if (capacity.costs.empty() || capacity.lines == 0) return;
  std::vector<const RuleCost*> costs = ranked(capacity);
  costs.resize(page.rows_shown(costs.size()));
  std::vector<TextPage::Row> on_server;
  std::vector<TextPage::Row> prefiltered;
  for (const RuleCost* cost : costs) {
    const rules::Rule& rule = report.scan.rules[cost->rule];
    on_server.push_back({rule.source(), std::string(name_of(cost->mark())),
                         share_of(cost->every_line, capacity.headroom), total_of(cost->every_line),
                         worst_of(cost->every_line), rule.pattern});
    prefiltered.push_back({rule.source(), grouped(cost->every_line.tries),
                           grouped(cost->prefiltered.tries), grouped(cost->matches),
                           total_of(cost->prefiltered), worst_of(cost->prefiltered)});
  }
  page.heading("Rules on a server", "each tried on every line");
  page.table({{"source", Kind::kPath},
              {"mark"},
              {"share", Kind::kNumber},
              {"total", Kind::kNumber},
              {"worst", Kind::kNumber},
              {"pattern"}},
             std::move(on_server), capacity.costs.size());
  page.heading("The same rules in a scan", "tried only on the prefilter's candidates");
  page.table({{"source", Kind::kPath},
              {"lines", Kind::kNumber},
              {"candidates", Kind::kNumber},
              {"matches", Kind::kNumber},
              {"total", Kind::kNumber},
              {"worst", Kind::kNumber}},
             std::move(prefiltered));
}

void print_throughput(const Capacity& capacity, TextPage& page) {
  if (capacity.throughput.empty()) return;
  std::vector<TextPage::Row> rows;
  rows.reserve(capacity.throughput.size());
  for (const pipeline::Throughput& scan : capacity.throughput) {
    rows.push_back({std::to_string(scan.threads), measured(scan.lines_per_second),
                    measured(scan.bytes_per_second / 1e6), time_taken(scan.seconds),
                    factor(capacity.throughput.front().seconds / scan.seconds)});
  }
  page.heading("Speed of a scan", "with these rules");
  page.table({{"threads", Kind::kNumber},
              {"lines/s", Kind::kNumber},
              {"MB/s", Kind::kNumber},
              {"time", Kind::kNumber},
              {"speed-up", Kind::kNumber}},
             std::move(rows));
}

}  // namespace

void print(const CapacityReport& report, TextPage& page) {
  const Capacity& capacity = report.capacity;
  const std::vector<std::string> summary = summarise(report);
  page.lead(summary.front(), is_alarming(capacity.headroom.verdict));
  for (const std::string& sentence : std::span(summary).subspan(1)) page.paragraph(sentence);
  print_rates(capacity, page);
  print_lists(report, page);
  print_rules(report, page);
  print_throughput(capacity, page);
  print_input(capacity.result.input, page);
  for (const std::string& note : notes_on(report)) page.paragraph(note);
  for (const std::string& note : notes_on(capacity.result)) page.paragraph(note);
}

}  // namespace highwater::report
