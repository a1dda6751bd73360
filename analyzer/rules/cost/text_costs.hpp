#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/rules/cost/stopwatch.hpp"
#include "analyzer/rules/cost/text_probe.hpp"
#include "analyzer/rules/rule_set.hpp"
#include "matcher/mask_index.hpp"
#include "matcher/regex/prefilter.hpp"

namespace highwater::rules::cost {

/// What the rules on texts cost: filters, spamfilters, badwords, and those on channel names.
/// Every text is counted and meets the prefilter; samples are kept, and timed at the end.
class TextCosts {
 public:
  /// `rules` must outlive this. `ircd` is the run's.
  TextCosts(const RuleSet& rules, matcher::Ircd ircd, Timing timing);
  TextCosts(const TextCosts&) = delete;
  TextCosts& operator=(const TextCosts&) = delete;

  /// `channel` is empty for a line in none.
  void see(const model::Event& event, const model::Sender& sender, std::string_view channel,
           Position position);

  /// Fills in its own rules' part of `costs`, which has a place for every rule.
  void measure(std::span<RuleCost> costs);

 private:
  struct Entry {
    model::RuleId rule;
    TextProbe probe;
    Sample candidates;
    Sample cut_off;  // The texts that the scan gave up on.
  };
  struct Queued {
    std::string text;
    char target;
    Position position;
  };

  void compile_prefilters();
  bool is_tried_on(const Entry& entry, char target) const;
  void add(char target, std::string_view text, std::span<const model::TextHit> hits,
           Position position);
  void find_candidates();

  const RuleSet& rules_;
  Timing timing_;
  matcher::Ircd ircd_;          // Who strips the formatting.
  std::vector<Entry> entries_;  // In the order of the rules.
  std::vector<model::RuleId> too_large_;
  std::map<char, Sample> by_target_;  // Only the targets that some rule has.

  std::vector<Entry*> outlined_, masked_;
  std::optional<matcher::regex::Prefilter> prefilter_;
  std::optional<matcher::regex::Prefilter::Scanner> scanner_;
  matcher::MaskIndex masks_;
  std::vector<Queued> queue_;
  std::size_t queued_bytes_ = 0;
  std::string stripped_;
};

}  // namespace highwater::rules::cost
