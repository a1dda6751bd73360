#include "analyzer/pipeline/tune.hpp"

#include <algorithm>
#include <map>

#include "analyzer/findings/advisor.hpp"
#include "analyzer/findings/flood_check.hpp"

namespace highwater::pipeline {
namespace {

using findings::IncidentKind;

struct Flood {
  replay::FloodSpan span;
  std::string_view kind;
};

// A spam wave is no matter of rate, and a netsplit is no attack.
std::optional<Flood> flood_of(const findings::Incident& incident) {
  if (incident.kind > IncidentKind::kCycling) return std::nullopt;
  const auto type = incident.kind == IncidentKind::kCycling
                        ? model::FloodType::kThrottle
                        : static_cast<model::FloodType>(incident.kind);
  const model::Millis length = (incident.when.latest - incident.when.earliest) * model::kSecond;
  const model::Millis last =
      std::max(incident.period.last, incident.period.first + length - model::kSecond);
  return Flood{{{incident.period.first, last}, type}, name_of(incident.kind)};
}

std::vector<std::vector<Flood>> floods_by_channel(const Result& found, const TuneOptions& options) {
  std::vector<std::vector<Flood>> floods(found.channels.size());
  for (const findings::Incident& incident : found.incidents) {
    const std::optional<Flood> flood = flood_of(incident);
    if (flood) floods[incident.channel].push_back(*flood);
  }
  for (std::vector<Flood>& list : floods) {
    for (const model::Period& period : options.marked)
      list.push_back({{period, std::nullopt}, "marked"});
    std::ranges::stable_sort(list, {}, [](const Flood& flood) { return flood.span.period.first; });
  }
  return floods;
}

std::vector<findings::FloodOutcome> outcomes_of(const std::vector<Flood>& floods,
                                                const ChannelSummary& channel) {
  std::vector<findings::FloodOutcome> outcomes = channel.outcomes;
  outcomes.resize(floods.size());
  for (std::size_t i = 0; i < floods.size(); ++i) {
    outcomes[i].kind = floods[i].kind;
    outcomes[i].period = floods[i].span.period;
  }
  return outcomes;
}

// A mark holds for every channel, but says nothing of one that was calm or silent then.
void drop_idle_marks(const ChannelSummary& channel, findings::Advice& advice) {
  std::size_t index = 0;
  std::erase_if(advice.floods, [&](const findings::FloodOutcome& flood) {
    const auto stands_out = [at = index++](const replay::Surface::Cell& cell) {
      return cell.floods[at] > std::max(cell.quiet, 1);
    };
    return flood.kind == "marked" && std::ranges::none_of(channel.cells, stands_out);
  });
}

void require_same_channels(const Result& earlier, const Result& later) {
  if (std::ranges::equal(earlier.channels, later.channels, {}, &ChannelSummary::id,
                         &ChannelSummary::id))
    return;
  throw model::Error(
      {.cause = "the logs changed while they were being read",
       .help = "tune reads them three times: give it a copy, or an --until in the past"});
}

}  // namespace

Tuning tune(Options options, const TuneOptions& tune_options, const rules::RuleSet& rules,
            Result found) {
  const std::vector<std::vector<Flood>> floods = floods_by_channel(found, tune_options);
  std::vector<replay::ChannelPlan> plans(found.channels.size(),
                                         {options.policy, {}, tune_options.windows});
  std::map<ChannelId, const replay::ChannelPlan*> plan_of;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    for (const Flood& flood : floods[i]) plans[i].floods.push_back(flood.span);
    plan_of[found.channels[i].id] = &plans[i];
  }
  options.finds_incidents = false;
  options.plans = &plan_of;
  const Result measured = scan(options, rules);
  require_same_channels(found, measured);

  Tuning tuning;
  for (std::uint32_t i = 0; i < plans.size(); ++i) {
    const ChannelSummary& channel = measured.channels[i];
    findings::Advice& advice = tuning.advice.emplace_back(
        findings::advise({channel.cells, plans[i].floods, channel.events, measured.input.period},
                         options.policy.ircd));
    advice.channel = i;
  }

  // Replays each channel's limits, and notes in its advice what they did.
  const auto try_out = [&](std::vector<findings::Advice>& all) {
    for (std::size_t i = 0; i < plans.size(); ++i) {
      plans[i].policy.flood = all[i].flood.value_or(replay::FloodSetting{});
      plans[i].policy.throttle = all[i].throttle;
      plans[i].windows.clear();
    }
    Result result = scan(options, rules);
    require_same_channels(found, result);
    std::vector<std::vector<const replay::Firing*>> fired(plans.size());
    for (const replay::Firing& firing : result.fired) fired[firing.channel].push_back(&firing);
    for (std::size_t i = 0; i < plans.size(); ++i) {
      all[i].floods = outcomes_of(floods[i], result.channels[i]);
      findings::judge_firings(plans[i].floods, fired[i], all[i]);
      drop_idle_marks(measured.channels[i], all[i]);
    }
    return result;
  };
  if (const std::optional<replay::Policy>& given = tune_options.given) {
    std::vector<findings::Advice> same(plans.size(),
                                       {.flood = given->flood, .throttle = given->throttle});
    try_out(same);
    for (std::size_t i = 0; i < plans.size(); ++i) tuning.advice[i].given = same[i].score();
  }
  tuning.result = try_out(tuning.advice);
  std::erase_if(tuning.advice,
                [&](auto& advice) { return found.channels[advice.channel].events == 0; });
  std::ranges::stable_sort(tuning.advice, std::greater(), [&](const findings::Advice& advice) {
    return std::pair(advice.floods.size(), found.channels[advice.channel].events);
  });

  tuning.result.incidents = std::move(found.incidents);
  tuning.result.regulars = std::move(found.regulars);
  tuning.result.senders = found.senders;
  tuning.result.storage = std::make_shared<std::array<std::shared_ptr<const void>, 2>>(
      std::array{tuning.result.storage, found.storage});
  return tuning;
}

}  // namespace highwater::pipeline
