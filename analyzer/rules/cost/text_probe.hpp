#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analyzer/rules/rule.hpp"
#include "matcher/badword.hpp"
#include "matcher/mask.hpp"
#include "matcher/regex/expression.hpp"

namespace highwater::rules::cost {

/// A rule's test of a text, with its two ways of running apart, so that each can be timed.
class TextProbe {
 public:
  /// For a filter, spamfilter, badword or rule on channel names. Throws `matcher::PatternError`.
  TextProbe(const Rule& rule, matcher::Ircd ircd);

  /// Runs the server's engine and nothing else. True if it was cut off.
  bool run_as_server(std::string_view text) const;
  /// Runs what a scan runs on a candidate. True if it was cut off.
  bool run_on_candidate(std::string_view text) const;

  /// What the prefilter finds it by: a wildcard, or if that is null, an outline.
  const matcher::Mask* mask() const { return mask_ ? &*mask_ : nullptr; }
  const matcher::regex::Outline& outline() const;

 private:
  // It has one of these three.
  std::unique_ptr<const matcher::regex::Expression> expression_;
  std::optional<matcher::Mask> mask_;
  std::optional<matcher::Badword> word_;
  matcher::regex::Outline word_outline_;
};

constexpr bool tests_channel_name(RuleKind kind) {
  return kind == RuleKind::kDenyChannel || kind == RuleKind::kAllowChannel;
}

}  // namespace highwater::rules::cost
