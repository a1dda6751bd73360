#include "matcher/regex.hpp"

#include "matcher/regex/expression.hpp"

namespace highwater::matcher {

Regex::Regex(std::string_view pattern, Ircd ircd)
    : expression_(std::make_shared<regex::Expression>(pattern, ircd, regex::Use::kSpamfilter)) {}

Outcome Regex::search(std::string_view text) const { return expression_->search(text); }

const std::string& Regex::pattern() const { return expression_->pattern(); }

Ircd Regex::ircd() const { return expression_->ircd(); }

}  // namespace highwater::matcher
