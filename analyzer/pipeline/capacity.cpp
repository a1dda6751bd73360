#include "analyzer/pipeline/capacity.hpp"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "analyzer/rules/cost/rate_meter.hpp"
#include "analyzer/rules/cost/sender_costs.hpp"
#include "analyzer/rules/cost/text_costs.hpp"

namespace highwater::pipeline {
namespace {

namespace cost = rules::cost;

// A short scan is at the mercy of whatever else runs, so it is repeated.
constexpr int kMostRuns = 5;
constexpr double kEnoughSeconds = 1;

void count_time(const EventRow& row, cost::RateMeter& meter) {
  if (row.sender == nullptr || !row.step.is_timed) return;
  // Each stream's replay has a clock of its own, so only the logged time lines them up.
  const replay::Moment& moment = row.step.moment;
  meter.add(model::floor_div(moment.time, model::kSecond),
            moment.when.latest - moment.when.earliest);
}

std::optional<cost::Rate> rate_of(cost::RateMeter meter, Options options) {
  if (meter.is_blurred()) {
    meter = meter.sharpened();
    options.finds_incidents = false;
    scan(options, rules::RuleSet({}, options.policy.ircd),
         [&](const EventRow& row) { count_time(row, meter); });
  }
  return meter.rate();
}

// Adds what only the scan knows, and leaves out the rules that it left out.
std::vector<cost::RuleCost> completed(std::span<const cost::RuleCost> all,
                                      const rules::RuleSet& rules, const Result& result) {
  constexpr unsigned kRanOut = 1U << static_cast<unsigned>(matcher::Fact::kNone);
  std::vector<cost::RuleCost> costs;
  costs.reserve(result.rules.size());
  for (const rules::RuleHits& hits : result.rules) {
    cost::RuleCost& cost = costs.emplace_back(all[hits.rule]);
    cost.rule = hits.rule;
    cost.prefiltered.was_cut_off |= (hits.missing & kRanOut) != 0;
    cost.lacks_facts = (hits.missing & ~kRanOut) != 0;
    // These also match a line by an identity that no event shows, such as a new nick.
    const rules::Rule& rule = rules[hits.rule];
    if (rule.kind == rules::RuleKind::kBanNick ||
        rules::targets_of(rule).find('u') != std::string_view::npos) {
      cost.prefiltered.tries = std::max(cost.prefiltered.tries, cost.matches);
    }
  }
  return costs;
}

Capacity survey(Options options, const rules::RuleSet& rules, const cost::Timing& timing,
                const FirstScan& first_scan) {
  // A server tries its rules on the traffic as logged, whatever a flood limit would then stop.
  options.policy = {.ircd = options.policy.ircd};
  Capacity capacity;
  std::vector<cost::RuleCost> costs(rules.size());
  cost::TextCosts texts(rules, options.policy.ircd, timing);
  cost::SenderCosts senders(rules, timing);
  cost::RateMeter meter;
  capacity.result = first_scan(options, [&](const EventRow& row) {
    if (row.sender == nullptr) return;
    ++capacity.lines;
    count_time(row, meter);
    for (const model::RuleId rule : row.rules) ++costs[rule].matches;
    const cost::Position position{row.step.place.file, row.step.place.line};
    texts.see(row.step.event, *row.sender, row.channel, position);
    senders.see(row.step.event, *row.sender, row.channel, position);
  });
  capacity.rate = rate_of(std::move(meter), options);

  texts.measure(costs);
  senders.measure(costs);
  capacity.takes_joins_for_connects = senders.takes_joins_for_connects();
  capacity.costs = completed(costs, rules, capacity.result);
  capacity.headroom = cost::headroom_of(capacity.costs, capacity.lines, capacity.rate);
  return capacity;
}

Throughput time_scans(const Options& options, const rules::RuleSet& rules,
                      const cost::Timing& timing, int threads) {
  Throughput best{.threads = threads};
  with_threads(threads, [&] {
    for (double spent = 0; best.runs < kMostRuns && spent < kEnoughSeconds; ++best.runs) {
      const double start = timing.wall_clock();
      const Result result = scan(options, rules);
      const double seconds = timing.wall_clock() - start;
      spent += seconds;
      if (best.runs != 0 && seconds >= best.seconds) continue;
      best.seconds = seconds;
      best.lines_per_second = static_cast<double>(result.input.lines) / seconds;
      best.bytes_per_second = static_cast<double>(result.input.bytes) / seconds;
    }
  });
  return best;
}

}  // namespace

Capacity measure_capacity(const Options& options, const rules::RuleSet& rules,
                          const cost::Timing& timing, const FirstScan& first_scan) {
  Capacity capacity = survey(options, rules, timing, first_scan);
  capacity.cores = tbb::info::default_concurrency();
  if (capacity.result.input.lines == 0) return capacity;
  const int most = tbb::this_task_arena::max_concurrency();
  for (int threads = 1; threads < most; threads *= 2) {
    capacity.throughput.push_back(time_scans(options, rules, timing, threads));
  }
  capacity.throughput.push_back(time_scans(options, rules, timing, most));
  return capacity;
}

}  // namespace highwater::pipeline
