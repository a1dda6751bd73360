#include "analyzer/rules/cost/text_costs.hpp"

#include <algorithm>

#include "analyzer/rules/cost/line_texts.hpp"
#include "analyzer/rules/targets.hpp"
#include "matcher/formatting.hpp"

namespace highwater::rules::cost {
namespace {

using model::RuleId;

// The rules share these out, so that more of them take neither more time nor more memory.
constexpr std::size_t kTriesOnTarget = 400'000;
constexpr std::size_t kKeptCandidates = 50'000;

constexpr std::size_t kLongestOfTarget = 32;
constexpr std::size_t kMostQueuedTexts = 512;
constexpr std::size_t kMostQueuedBytes = std::size_t{256} * 1024;

}  // namespace

TextCosts::TextCosts(const RuleSet& rules, matcher::Ircd ircd, Timing timing)
    : rules_(rules), timing_(std::move(timing)), ircd_(ircd) {
  std::vector<std::pair<RuleId, TextProbe>> probes;
  for (RuleId id = 0; id < rules.size(); ++id) {
    if (targets_of(rules[id]).empty() && !tests_channel_name(rules[id].kind)) continue;
    try {
      probes.emplace_back(id, TextProbe(rules[id], rules.ircd_of(id)));
    } catch (const matcher::PatternError& error) {
      // The rule set lists the others as refused.
      if (error.is_unsafe()) too_large_.push_back(id);
    }
  }
  if (probes.empty()) return;
  ircd_ = text_ircd_of({&rules[0], rules.size()}, ircd);

  const Sample candidates(
      timing_.lines.value_or(std::clamp<std::size_t>(kKeptCandidates / probes.size(), 4, 1000)), 2);
  const Sample texts(
      timing_.lines.value_or(std::clamp<std::size_t>(kTriesOnTarget / probes.size(), 64, 10'000)),
      kLongestOfTarget);
  entries_.reserve(probes.size());
  for (auto& [id, probe] : probes) {
    entries_.push_back({id, std::move(probe), candidates, Sample(2, 0)});
    for (const char target : std::string("cpNnPqatdu") + kChannelName) {
      if (is_tried_on(entries_.back(), target)) by_target_.try_emplace(target, texts);
    }
  }
  compile_prefilters();
}

void TextCosts::compile_prefilters() {
  std::vector<const matcher::regex::Outline*> outlines;
  std::vector<std::string_view> masks;
  for (Entry& entry : entries_) {
    if (const matcher::Mask* const mask = entry.probe.mask()) {
      masks.emplace_back(mask->pattern());
      masked_.push_back(&entry);
    } else {
      outlines.push_back(&entry.probe.outline());
      outlined_.push_back(&entry);
    }
  }
  masks_ = matcher::MaskIndex(masks);
  if (!outlines.empty()) scanner_.emplace(prefilter_.emplace(outlines));
}

bool TextCosts::is_tried_on(const Entry& entry, char target) const {
  const Rule& rule = rules_[entry.rule];
  return target == kChannelName ? tests_channel_name(rule.kind) : aims_at(rule, target);
}

void TextCosts::see(const model::Event& event, const model::Sender& sender,
                    std::string_view channel, Position position) {
  if (entries_.empty()) return;
  const auto take = [&](char target, std::string_view text) {
    add(target, text, event.hits, position);
  };
  for_each_text(event, sender, channel, ircd_, std::cref(take));
}

void TextCosts::add(char target, std::string_view text, std::span<const model::TextHit> hits,
                    Position position) {
  const auto sample = by_target_.find(target);
  if (sample == by_target_.end()) return;
  if (target != 'u' && target != kChannelName) {
    text = matcher::strip_formatting(text, ircd_, stripped_);
  }
  sample->second.offer(text, position);
  for (const model::TextHit& hit : hits) {
    if (!hit.is_undecided) continue;
    const auto entry = std::ranges::lower_bound(entries_, hit.rule, {}, &Entry::rule);
    if (entry != entries_.end() && entry->rule == hit.rule && is_tried_on(*entry, target)) {
      entry->cut_off.offer(text, position);
    }
  }
  if (target == 'u') {
    // A scan has no prefilter for these.
    for (Entry& entry : entries_) {
      if (is_tried_on(entry, target)) entry.candidates.offer(text, position);
    }
    return;
  }
  queue_.push_back({std::string(text), target, position});
  queued_bytes_ += text.size();
  if (queue_.size() == kMostQueuedTexts || queued_bytes_ >= kMostQueuedBytes) find_candidates();
}

void TextCosts::find_candidates() {
  const auto offer = [&](Entry& entry, const Queued& queued) {
    if (is_tried_on(entry, queued.target)) entry.candidates.offer(queued.text, queued.position);
  };
  if (scanner_) {
    std::vector<std::string_view> texts;
    texts.reserve(queue_.size());
    for (const Queued& queued : queue_) texts.emplace_back(queued.text);
    std::vector<matcher::FilterSet::Hit> named;
    scanner_->find_all(
        texts, [](auto, auto) { return matcher::Outcome::kMatch; }, named);
    for (const auto& hit : named) offer(*outlined_[hit.filter], queue_[hit.text]);
  }
  if (!masked_.empty()) {
    std::vector<matcher::MaskIndex::Index> named;
    for (const Queued& queued : queue_) {
      masks_.find_candidates(queued.text, named);
      for (const auto index : named) offer(*masked_[index], queued);
    }
  }
  queue_.clear();
  queued_bytes_ = 0;
}

void TextCosts::measure(std::span<RuleCost> costs) {
  find_candidates();
  for (auto& [target, sample] : by_target_) sample.close();
  for (const RuleId id : too_large_) costs[id].is_too_large = true;
  for (Entry& entry : entries_) {
    const Try as_server = [&](const Specimen& specimen, std::size_t) {
      return entry.probe.run_as_server(specimen.text);
    };
    const Try on_candidate = [&](const Specimen& specimen, std::size_t) {
      return entry.probe.run_on_candidate(specimen.text);
    };
    entry.candidates.close();
    entry.cut_off.close();
    RuleCost& cost = costs[entry.rule];
    for (const auto& [target, sample] : by_target_) {
      if (is_tried_on(entry, target)) cost.every_line.add(time_on(sample, as_server, timing_));
    }
    // A rule is slowest on texts that nearly match it, and those may be rare.
    if (cost.every_line.is_scaled) {
      cost.every_line.cover(time_on(entry.candidates, as_server, timing_));
      cost.every_line.cover(time_on(entry.cut_off, as_server, timing_));
    }
    cost.prefiltered = time_on(entry.candidates, on_candidate, timing_);
    if (cost.prefiltered.is_scaled)
      cost.prefiltered.cover(time_on(entry.cut_off, on_candidate, timing_));
  }
}

}  // namespace highwater::rules::cost
