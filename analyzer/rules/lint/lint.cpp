#include "analyzer/rules/lint/lint.hpp"

#include <fmt/core.h>

#include "analyzer/model/time.hpp"
#include "analyzer/rules/lint/comparison.hpp"
#include "analyzer/rules/lint/expression_faults.hpp"
#include "analyzer/rules/sender_rules.hpp"
#include "analyzer/rules/text_rules.hpp"
#include "matcher/ascii.hpp"

namespace highwater::rules::lint {
namespace {

using matcher::Ircd;

std::string with_help(std::string_view cause, std::string_view help) {
  return fmt::format("{}{}{}", cause, help.empty() ? "" : "; ", help);
}

class Linter {
 public:
  Linter(const RuleFile& files, Ircd ircd, std::int64_t now) : now_(now) {
    has_allowed_channels_ =
        std::ranges::count(files.rules, RuleKind::kAllowChannel, &Rule::kind) > 0;
    for (const model::Diagnostic& entry : files.refused) {
      findings_.push_back(
          {.fault = Fault::kRefused, .why = with_help(entry.cause, entry.help), .entry = &entry});
    }
    in_force_.reserve(files.rules.size());
    for (const Rule& rule : files.rules) study(rule, rule.ircd.value_or(ircd));
  }

  std::vector<Finding> finish() && {
    if (!filters_.empty()) {
      const matcher::FilterSet set(filters_);
      for (matcher::FilterSet::Index i = 0; i < filters_.size(); ++i) {
        if (set.is_prefiltered(i)) continue;
        add(Fault::kSlow, *filter_rules_[i], "it cannot be prefiltered, so it runs on every text");
      }
    }
    compare(in_force_, findings_);
    return std::move(findings_);
  }

 private:
  void add(Fault fault, const Rule& rule, std::string_view why) {
    findings_.push_back({fault, &rule, std::string(why)});
  }

  void study(const Rule& rule, Ircd ircd) {
    Studied studied{.rule = &rule, .ircd = ircd, .expires_at = rule.detail().expires_at};
    try {
      if (const auto form = client_form_of(rule.kind)) {
        study_entry({rule.pattern, *form, ircd}, studied);
      } else if (targets_of(rule).empty() || rule.detail().is_simple) {
        study_mask(studied);
      } else if (rule.kind == RuleKind::kBadword &&
                 !matcher::Badword(rule.pattern, ircd).is_regex()) {
        studied.stored = matcher::to_lower(rule.pattern);
      } else {
        study_expression(studied);
      }
    } catch (const matcher::PatternError& error) {
      add(error.is_unsafe() ? Fault::kSlow : Fault::kRefused, rule,
          with_help(error.what(), error.help()));
      return;
    }
    if (studied.expires_at && *studied.expires_at <= now_) {
      add(Fault::kExpired, rule,
          fmt::format("it ended by {} UTC",
                      model::plain_time(*studied.expires_at * model::kSecond)));
    } else if (rule.detail().seconds_left == 0) {
      add(Fault::kExpired, rule, "its time had run out when it was listed");
    } else {
      in_force_.push_back(std::move(studied));
    }
  }

  void study_entry(const matcher::ClientPattern& pattern, Studied& studied) {
    const Rule& rule = *studied.rule;
    // The case of an extended ban's type matters, and that of its mask does not.
    studied.stored = pattern.stored().substr(0, pattern.parsed().operand_at) +
                     matcher::to_lower(pattern.parsed().operand());
    studied.minutes = pattern.minutes();
    if (const auto set_at = rule.detail().set_at; set_at && studied.minutes != 0) {
      studied.expires_at = *set_at + std::int64_t{60} * studied.minutes;
    }
    if (!pattern.caution().empty()) return add(Fault::kNeverMatches, rule, pattern.caution());
    studied.reach = reach_of(pattern);
    if (!studied.reach.is_everyone) return;
    add(Fault::kMatchesEverything, rule,
        studied.reach.is_soft ? "it matches everyone who is not logged in" : "it matches everyone");
  }

  /// A channel's name, or a `simple` spamfilter.
  void study_mask(Studied& studied) {
    const Rule& rule = *studied.rule;
    const bool is_text = rule.kind == RuleKind::kSpamfilter;
    studied.stored = "mask " + matcher::to_lower(rule.pattern);
    if (!is_text && rule.pattern.find('\\') != std::string::npos) return;
    if (!is_text && rule.pattern.find_first_of("#&*?") != 0) {
      return add(Fault::kNeverMatches, rule, "the name of a channel starts with #");
    }
    studied.reach = {Reach::Subject::kMaskedText, rule.pattern};
    // To deny every channel and then allow some is the usual way to list those that may exist.
    if (rule.kind == RuleKind::kDenyChannel && has_allowed_channels_) return;
    if (covers(studied.reach, {Reach::Subject::kMaskedText, is_text ? "?*" : "#?*"})) {
      add(Fault::kMatchesEverything, rule,
          is_text ? "it matches every text" : "it matches every channel");
    }
  }

  void study_expression(Studied& studied) {
    const Rule& rule = *studied.rule;
    const bool is_badword = rule.kind == RuleKind::kBadword;
    const bool sees_formatting = targets_of(rule).find_first_of("uTR") != std::string_view::npos;
    const ExpressionFaults faults =
        examine(rule.pattern, {studied.ircd, is_badword, sees_formatting});
    studied.stored = fmt::format("regex {} {}", static_cast<int>(studied.ircd), rule.pattern);
    if (!faults.never_matches.empty()) return add(Fault::kNeverMatches, rule, faults.never_matches);
    if (!is_badword) studied.reach = reach_of_regex(rule.pattern, studied.ircd);
    if (faults.matches_everything) {
      add(Fault::kMatchesEverything, rule, "it matches every text");
    } else if (!faults.slow.empty()) {
      add(Fault::kSlow, rule, faults.slow);
    } else if (!is_badword) {
      filters_.emplace_back(rule.pattern, studied.ircd);
      filter_rules_.push_back(&rule);
    }
  }

  std::int64_t now_;
  bool has_allowed_channels_ = false;
  std::vector<Finding> findings_;
  std::vector<Studied> in_force_;
  std::vector<matcher::Regex> filters_;  // Those with no fault so far.
  std::vector<const Rule*> filter_rules_;
};

}  // namespace

std::vector<Finding> find_faults(const RuleFile& files, Ircd ircd, std::int64_t now) {
  return Linter(files, ircd, now).finish();
}

std::vector<Rule> accepted_rules(const RuleFile& files, const std::vector<Finding>& findings) {
  std::vector<bool> is_refused(files.rules.size());
  for (const Finding& finding : findings) {
    if (finding.fault != Fault::kRefused || finding.rule == nullptr) continue;
    is_refused[static_cast<std::size_t>(finding.rule - files.rules.data())] = true;
  }
  std::vector<Rule> accepted;
  for (std::size_t i = 0; i < files.rules.size(); ++i) {
    if (!is_refused[i]) accepted.push_back(files.rules[i]);
  }
  return accepted;
}

void sort_findings(std::vector<Finding>& findings) {
  std::ranges::stable_sort(findings, {}, [](const Finding& finding) {
    return std::tuple(finding.fault, std::string_view(finding.file()), finding.line());
  });
}

}  // namespace highwater::rules::lint
