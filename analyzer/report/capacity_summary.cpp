// The capacity report's sentences, which the text and the page share.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "analyzer/report/capacity_figures.hpp"
#include "analyzer/report/capacity_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using pipeline::Capacity;
using rules::cost::Headroom;
using rules::cost::Mark;
using rules::cost::RuleCost;
using rules::cost::Verdict;

constexpr std::size_t kMostNamedSlowRules = 3;
/// One rule is worth naming if it takes this much of the time.
constexpr double kLargeShare = 0.25;
/// On less, starting a scan is a good part of its time.
constexpr std::uint64_t kEnoughBytes = 32'000'000;

std::uint64_t rules_that(const Capacity& capacity, bool (*holds)(const RuleCost&)) {
  return static_cast<std::uint64_t>(std::ranges::count_if(capacity.costs, holds));
}

std::string why_unknown(const Capacity& capacity) {
  if (capacity.costs.empty()) {
    return "There is no rule to time: name some with --bans, --filters or --rules.";
  }
  if (capacity.lines == 0) return "Unknown: no IRC traffic was read to try the rules on.";
  if (!capacity.headroom.lines_per_second) {
    return "Unknown: the logs hold no line of a kind that these rules are tried on.";
  }
  return "Unknown: the lines have no time stamps, so their rate cannot be told.";
}

std::string answer_of(const Capacity& capacity) {
  const std::size_t size = capacity.costs.size();
  const std::string these = size == 1 ? "this rule" : "these " + counted(size, "rule");
  switch (capacity.headroom.verdict) {
    case Verdict::kCarries:
      return fmt::format("Yes: a server can carry {}, with {} headroom at the logs' peak.", these,
                         headroom_at_peak(capacity.headroom));
    case Verdict::kTight:
      return fmt::format("Only just: {} would take {}{:.0f}% of a server's time at the logs' peak.",
                         these, capacity.rate->peak == capacity.rate->peak_at_least ? "" : "up to ",
                         100 / *capacity.headroom.at_peak);
    case Verdict::kDepends:
      return fmt::format(
          "Perhaps: a server may fall behind with {}, but the logs do not show how many lines "
          "came in one second.",
          these);
    case Verdict::kOverloaded:
      return fmt::format("No: with {} a server would fall behind at the logs' peak.", these);
    case Verdict::kStalls:
      return fmt::format("Not safely: {} may hold a server up on a single line.",
                         counted(capacity.headroom.slow_rules, "rule"));
    case Verdict::kUnknown:
      break;
  }
  return why_unknown(capacity);
}

std::string on_slow_rule(const rules::Rule& rule, const RuleCost& cost) {
  if (cost.mark() == Mark::kTooLarge) {
    return rule.source() + " is too large to run safely, so its cost is unknown.";
  }
  if (cost.mark() == Mark::kCutOff) {
    const std::string where =
        cost.every_line.was_cut_off
            ? fmt::format(" after {} on {}", time_taken(cost.every_line.worst),
                          worst_line_of(cost.every_line))
            : "";
    return fmt::format("{} was cut off{}, and may reach the server's 250 ms warning.",
                       rule.source(), where);
  }
  return fmt::format("{} took {} on {}: the server {}.", rule.source(), worst_of(cost.every_line),
                     worst_line_of(cost.every_line),
                     cost.mark() == Mark::kRemoval ? "warns at 250 ms, and removes a filter at 500"
                                                   : "warns at 250 ms");
}

std::string on_rates(const Capacity& capacity) {
  std::string sentences;
  if (const auto speed = capacity.headroom.lines_per_second) {
    sentences = fmt::format(
        "Trying every rule on every line, one core of this machine handles about {} lines a "
        "second.",
        measured(speed));
  }
  if (capacity.rate) {
    sentences += fmt::format("{}The logs peak at {} {} a second.", sentences.empty() ? "" : " ",
                             peak_of(*capacity.rate), capacity.rate->peak == 1 ? "line" : "lines");
  }
  return sentences;
}

std::string on_costliest(const CapacityReport& report) {
  const Capacity& capacity = report.capacity;
  if (capacity.costs.size() < 2 || capacity.headroom.seconds <= 0) return "";
  const RuleCost& top = *std::ranges::max_element(
      capacity.costs, {}, [](const RuleCost& cost) { return cost.every_line.seconds; });
  if (top.every_line.seconds >= kLargeShare * capacity.headroom.seconds) {
    return fmt::format("The costliest rule, {}, takes {} of the time.",
                       report.scan.rules[top.rule].source(),
                       share_of(top.every_line, capacity.headroom));
  }
  const std::vector<ListCost> lists = costs_by_list(report);
  if (lists.size() < 2 || lists[0].rules == 1) return "";
  return fmt::format("The {} in {} take {} of the time.",
                     counted(lists[0].rules, std::string(name_of(lists[0].kind)) + " rule"),
                     lists[0].file, share_of(lists[0].every_line, capacity.headroom));
}

std::string on_untried(const Capacity& capacity) {
  const std::uint64_t untried = rules_that(capacity, [](const RuleCost& cost) {
    return cost.every_line.tries == 0 && !cost.is_too_large;
  });
  if (untried == 0 || !capacity.headroom.lines_per_second) return "";
  return fmt::format("This leaves out {}, for which the logs hold no line of the right kind.",
                     counted(untried, "rule"));
}

}  // namespace

bool is_alarming(Verdict verdict) {
  return verdict == Verdict::kOverloaded || verdict == Verdict::kStalls;
}

std::string_view name_of(Mark mark) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"", "cut-off", "too-large", "warning", "removal"});
  return kNames[static_cast<std::size_t>(mark)];
}

std::vector<const RuleCost*> ranked(const Capacity& capacity) {
  std::vector<const RuleCost*> costs;
  costs.reserve(capacity.costs.size());
  for (const RuleCost& cost : capacity.costs) costs.push_back(&cost);
  std::ranges::stable_sort(costs, std::greater(), [](const RuleCost* cost) {
    return std::pair(cost->mark(), cost->every_line.seconds);
  });
  return costs;
}

std::vector<ListCost> costs_by_list(const CapacityReport& report) {
  std::map<std::pair<std::string_view, rules::RuleKind>, ListCost> by_name;
  for (const RuleCost& cost : report.capacity.costs) {
    const rules::Rule& rule = report.scan.rules[cost.rule];
    ListCost& list =
        by_name.try_emplace({*rule.file, rule.kind}, ListCost{*rule.file, rule.kind}).first->second;
    ++list.rules;
    list.every_line.add(cost.every_line);
  }
  std::vector<ListCost> lists;
  lists.reserve(by_name.size());
  for (const auto& [name, list] : by_name) lists.push_back(list);
  std::ranges::stable_sort(lists, std::greater(),
                           [](const ListCost& list) { return list.every_line.seconds; });
  return lists;
}

std::vector<std::string> summarise(const CapacityReport& report) {
  const Capacity& capacity = report.capacity;
  std::vector<std::string> sentences{answer_of(capacity)};
  const std::vector<const RuleCost*> costs = ranked(capacity);
  for (std::size_t i = 0; i < capacity.headroom.slow_rules && i < kMostNamedSlowRules; ++i) {
    sentences.push_back(on_slow_rule(report.scan.rules[costs[i]->rule], *costs[i]));
  }
  sentences.insert(sentences.end(),
                   {on_rates(capacity), on_costliest(report), on_untried(capacity)});
  if (const auto& damaged = capacity.result.input.damaged; !damaged.empty()) {
    sentences.push_back(fmt::format("This report is incomplete: {} could not be read in full.",
                                    counted(damaged.size(), "file")));
  }
  std::erase(sentences, "");
  return sentences;
}

std::vector<std::string> notes_on(const CapacityReport& report) {
  const Capacity& capacity = report.capacity;
  std::vector<std::string> notes;
  const auto is_scaled = [](const RuleCost& cost) {
    return cost.every_line.is_scaled || cost.prefiltered.is_scaled;
  };
  if (rules_that(capacity, is_scaled) != 0) {
    notes.emplace_back(
        "A time with ~ is scaled from a sample, which can miss a rare slow line. --sample times "
        "more lines.");
  }
  const auto lacks_facts = [](const RuleCost& cost) { return cost.lacks_facts; };
  if (const std::uint64_t lacking = rules_that(capacity, lacks_facts); lacking != 0) {
    notes.push_back(fmt::format(
        "Some lines lack the host, address or other fact that is tested by {}, so a server has "
        "more to compare than was timed.",
        counted(lacking, "rule")));
  }
  if (capacity.takes_joins_for_connects) {
    notes.emplace_back("The logs show no connections, so server bans are tried on each join.");
  }
  if (const std::size_t refused = report.scan.rules.refused().size(); refused != 0) {
    notes.push_back(
        fmt::format("Left out, as the server would refuse them: {}.", counted(refused, "rule")));
  }
  if (capacity.result.news) {
    notes.emplace_back("News counts toward the speed of a scan, but not toward rates or costs.");
  }
  if (!capacity.throughput.empty() && capacity.result.input.bytes < kEnoughBytes) {
    notes.emplace_back("These logs are too small to show the full speed of a scan.");
  }
  if (!capacity.throughput.empty() && capacity.throughput.back().threads > capacity.cores) {
    notes.push_back(fmt::format("This machine has only {}.",
                                counted(static_cast<std::uint64_t>(capacity.cores), "core")));
  }
  return notes;
}

}  // namespace highwater::report
