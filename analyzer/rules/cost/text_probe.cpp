#include "analyzer/rules/cost/text_probe.hpp"

#include "matcher/ascii.hpp"

namespace highwater::rules::cost {

using matcher::Ircd;
using matcher::regex::Expression;
using matcher::regex::Use;

TextProbe::TextProbe(const Rule& rule, Ircd ircd) {
  using Syntax = matcher::Mask::Syntax;
  if (tests_channel_name(rule.kind)) {
    mask_.emplace(rule.pattern, ircd, ircd == Ircd::kUnreal6 ? Syntax::kEscaped : Syntax::kPlain);
  } else if (rule.kind != RuleKind::kBadword && rule.detail().is_simple) {
    mask_.emplace(rule.pattern, Ircd::kUnreal6);
  } else if (rule.kind != RuleKind::kBadword) {
    expression_ = std::make_unique<Expression>(rule.pattern, ircd, Use::kSpamfilter);
  } else if (const matcher::Badword badword(rule.pattern, ircd); badword.is_regex()) {
    expression_ = std::make_unique<Expression>(rule.pattern, ircd, Use::kBadword);
  } else {
    word_ = badword;
    std::string letters = matcher::to_lower(rule.pattern);
    std::erase(letters, '*');
    word_outline_ = matcher::regex::Outline::text(letters, /*caseless=*/true);
  }
}

bool TextProbe::run_as_server(std::string_view text) const {
  if (expression_) return expression_->stalls_on(text);
  if (word_) return word_->search(text) == matcher::Outcome::kUndecided;
  mask_->matches(text);
  return false;
}

bool TextProbe::run_on_candidate(std::string_view text) const {
  if (!expression_) return run_as_server(text);
  return expression_->confirm(text) == matcher::Outcome::kUndecided;
}

const matcher::regex::Outline& TextProbe::outline() const {
  return expression_ ? expression_->outline() : word_outline_;
}

}  // namespace highwater::rules::cost
