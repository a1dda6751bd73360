#include "analyzer/rules/text_rules.hpp"

#include <algorithm>

#include "analyzer/rules/targets.hpp"
#include "matcher/formatting.hpp"

namespace highwater::rules {
namespace {

using matcher::Outcome;
using model::RuleId;

}  // namespace

std::string_view targets_of(const Rule& rule) {
  if (rule.kind == RuleKind::kFilter) return "cpNn";
  const bool has_targets = rule.kind == RuleKind::kSpamfilter || rule.kind == RuleKind::kBadword;
  return has_targets ? std::string_view(rule.detail().targets) : "";
}

TextRules::TextRules(std::span<const Rule> rules, matcher::Ircd ircd, matcher::Ircd stripper,
                     std::vector<Refusal>& refused, std::vector<model::Diagnostic>& warnings)
    : rules_(rules), ircd_(ircd), stripper_(stripper) {
  for (RuleId id = 0; id < rules.size(); ++id) {
    const Rule& rule = rules[id];
    if (targets_of(rule).empty()) continue;
    try {
      add(id);
    } catch (const matcher::PatternError& error) {
      if (!error.is_unsafe()) {
        if (rule.kind == RuleKind::kFilter) throw model::Error(about(rule, error));
        refused.push_back({id, about(rule, error)});
        continue;
      }
      warnings.push_back(about(rule, error));
      warnings.back().cause += "; its lines are reported as undecided";
      unsafe_rules_.push_back(id);
    }
    if (targets_of(rule).find_first_not_of("TR") == std::string_view::npos) {
      warnings.push_back(
          about(rule, "this filter cannot be judged: no log is read for its target"));
    }
    for (const char target : std::string_view("cpNnPqatdu")) {
      if (aims_at(rule, target)) targets_.set(static_cast<unsigned char>(target));
    }
  }
  if (!regexes_.empty()) regex_set_.emplace(regexes_);
  if (!masks_.empty()) mask_set_.emplace(masks_);
  if (!badwords_.empty()) badword_set_.emplace(badwords_);
}

void TextRules::add(RuleId id) {
  const Rule& rule = rules_[id];
  if (rule.kind == RuleKind::kBadword) {
    badwords_.emplace_back(rule.pattern, rule.ircd.value_or(ircd_));
    badword_rules_.push_back(id);
  } else if (rule.detail().is_simple) {
    masks_.emplace_back(rule.pattern, matcher::Ircd::kUnreal6);
    mask_rules_.push_back(id);
  } else {
    regexes_.emplace_back(rule.pattern, rule.ircd.value_or(ircd_));
    regex_rules_.push_back(id);
  }
}

std::vector<model::TextHit> TextRules::match_user(std::string_view user) const {
  std::vector<model::TextHit> hits;
  for (std::size_t i = 0; i < regexes_.size(); ++i) {
    if (!aims_at(rules_[regex_rules_[i]], 'u')) continue;
    const Outcome outcome = regexes_[i].search(user);
    if (outcome != Outcome::kNoMatch) hits.push_back({regex_rules_[i], outcome != Outcome::kMatch});
  }
  for (std::size_t i = 0; i < masks_.size(); ++i) {
    if (aims_at(rules_[mask_rules_[i]], 'u') && masks_[i].matches(user)) {
      hits.push_back({mask_rules_[i]});
    }
  }
  for (const RuleId id : unsafe_rules_) {
    if (aims_at(rules_[id], 'u')) hits.push_back({id, true});
  }
  return hits;
}

RuleId TextRules::dropping_badword(std::string_view text, char target) const {
  std::string current(text);
  std::string censored;
  for (std::size_t i = badwords_.size(); i-- > 0;) {
    const Rule& rule = rules_[badword_rules_[i]];
    if (!aims_at(rule, target)) continue;
    if (rule.detail().action == FilterAction::kBlock) {
      if (badwords_[i].search(current) == Outcome::kMatch) return badword_rules_[i];
    } else if (badwords_[i].replace(current, rule.detail().replacement, censored) ==
               Outcome::kMatch) {
      current.swap(censored);
      // The server's own buffer is far shorter, so replacements cannot grow a text without end.
      current.resize(std::min(current.size(), text.size() + 4096));
    }
  }
  return model::kNoRule;
}

TextRules::Scanner::Scanner(const TextRules& rules) : rules_(rules) {
  if (rules.regex_set_) filters_.emplace(*rules.regex_set_);
  if (rules.badword_set_) badwords_.emplace(*rules.badword_set_);
}

void TextRules::Scanner::add(std::uint32_t owner, char target, std::string_view text) {
  const std::string_view plain = matcher::strip_formatting(text, rules_.stripper_, stripped_);
  add_plain(owner, target, plain.size() == text.size() ? text : keep(std::string(plain)));
}

void TextRules::Scanner::report(std::uint32_t text, model::TextHit hit,
                                std::vector<Found>& found) const {
  if (aims_at(rules_.rules_[hit.rule], sources_[text].target)) {
    found.push_back({sources_[text].owner, hit});
  }
}

void TextRules::Scanner::scan(std::vector<Found>& found) {
  found.clear();
  if (filters_) {
    filters_->find_all(texts_, hits_);
    for (const matcher::FilterSet::Hit& hit : hits_) {
      report(hit.text, {rules_.regex_rules_[hit.filter], hit.outcome != Outcome::kMatch}, found);
    }
  }
  if (badwords_) scan_badwords(found);
  if (rules_.mask_set_ || !rules_.unsafe_rules_.empty()) {
    for (std::uint32_t text = 0; text < texts_.size(); ++text) {
      if (rules_.mask_set_) rules_.mask_set_->find_all(texts_[text], mask_hits_);
      for (const auto mask : mask_hits_) report(text, {rules_.mask_rules_[mask]}, found);
      for (const RuleId rule : rules_.unsafe_rules_) report(text, {rule, true}, found);
    }
  }
  // A line with two texts, as a file offer has, can meet one rule twice. The firmer hit stays.
  const auto order = [](const Found& entry) {
    return std::tuple(entry.owner, entry.hit.rule, !entry.hit.drops_text, entry.hit.is_undecided);
  };
  std::sort(found.begin(), found.end(), [&](auto& a, auto& b) { return order(a) < order(b); });
  const auto is_same = [](auto& a, auto& b) {
    return a.owner == b.owner && a.hit.rule == b.hit.rule;
  };
  found.erase(std::unique(found.begin(), found.end(), is_same), found.end());
  texts_.clear();
  sources_.clear();
  kept_.clear();
}

void TextRules::Scanner::scan_badwords(std::vector<Found>& found) {
  badwords_->find_all(texts_, hits_);
  for (std::size_t i = 0; i < hits_.size(); ++i) {
    const std::uint32_t text = hits_[i].text;
    report(text, {rules_.badword_rules_[hits_[i].filter], hits_[i].outcome != Outcome::kMatch},
           found);
    if (i > 0 && hits_[i - 1].text == text) continue;
    const RuleId dropper = rules_.dropping_badword(texts_[text], sources_[text].target);
    if (dropper != model::kNoRule) report(text, {.rule = dropper, .drops_text = true}, found);
  }
}

}  // namespace highwater::rules
