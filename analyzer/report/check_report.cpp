#include "analyzer/report/check_report.hpp"

#include <fmt/core.h>

#include "analyzer/report/printable.hpp"
#include "analyzer/report/words.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::report {
namespace {

using rules::Citation;
using rules::RuleKind;
using Role = Citation::Role;

constexpr std::size_t kMostOfARole = 10;

std::string_view role_name(Role role) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"refuses", "lifted", "lifts", "invites", "matches", "undecided"});
  return kNames.at(static_cast<std::size_t>(role));
}

/// Empty if no flag can tell.
std::string_view deciding_flag(const Citation& citation, const rules::Rule& rule) {
  if (citation.role != Role::kUndecided) return {};
  if (rule.kind == RuleKind::kDenyChannel) return "--channel";
  constexpr auto kByFact = std::to_array<std::string_view>(
      {"", "NICK!USER@HOST", "--ip", "--realname", "--account", "--channels", ""});
  return kByFact.at(static_cast<std::size_t>(citation.missing));
}

std::string effect_of(const CheckReport& report, const Citation& citation) {
  const rules::Rule& rule = report.rules[citation.rule];
  switch (citation.role) {
    case Role::kRefuses:
      return rule.detail().reason.empty() ? "" : fmt::format(" ({})", rule.detail().reason);
    case Role::kLifted:
      return ", but is lifted";
    case Role::kLifts:
      return ", and lifts the ban";
    case Role::kInvites:
      return ", and lets the user past +i";
    default:
      break;
  }
  if (rule.kind >= RuleKind::kUser) return "; a client's list blocks nothing";
  const matcher::Act act = report.question.attempt.act;
  if (rule.kind == RuleKind::kSpamfilter ||
      report.rules.applies(citation.rule, static_cast<model::Occasion>(act))) {
    return rule.kind == RuleKind::kBan && report.explanation.is_banned ? " too"
                                                                       : ", which changes nothing";
  }
  return fmt::format(", but not for --action {}",
                     rules::act_names()[static_cast<std::size_t>(act)]);
}

std::string sentence_of(const CheckReport& report, const Citation& citation) {
  const rules::Rule& rule = report.rules[citation.rule];
  const std::string named =
      fmt::format("{}: {} {}", rule.source(), name_of(rule.kind), rule.pattern);
  if (citation.role != Role::kUndecided) {
    return fmt::format("{} matches {}{}{}", named, citation.via,
                       citation.is_for_new_nick ? " under the new nick" : "",
                       effect_of(report, citation));
  }
  const std::string_view flag = deciding_flag(citation, rule);
  if (!flag.empty()) return fmt::format("{} is undecided; {} would decide it", named, flag);
  return named + (citation.missing == matcher::Fact::kNone
                      ? " is undecided: its search was cut off"
                      : " is undecided: only the running server can tell");
}

/// What the answer rests on, where that is not a rule.
std::string remark_of(const CheckReport& report) {
  const rules::Explanation& explanation = report.explanation;
  if (explanation.lacks_invitation) return "the channel is +i, and no invite exception matches";
  if (explanation.is_exempt_by_status) {
    return fmt::format("the status {} exempts the user from channel bans",
                       report.question.attempt.status);
  }
  const bool has_reason =
      !explanation.citations.empty() && explanation.citations[0].role < Role::kMatches;
  return has_reason ? "" : "no rule stops the user";
}

}  // namespace

std::string text_of(const CheckReport& report, bool shows_all) {
  std::string text = std::string(rules::verdict_name(report.explanation.is_banned)) + '\n';
  const auto add_line = [&](const std::string& line) { text += "  " + printable(line) + '\n'; };
  if (const std::string remark = remark_of(report); !remark.empty()) add_line(remark);
  std::array<std::size_t, static_cast<std::size_t>(Role::kUndecided) + 1> seen{};
  std::size_t unshown = 0;
  for (const Citation& citation : report.explanation.citations) {
    if (shows_all || ++seen.at(static_cast<std::size_t>(citation.role)) <= kMostOfARole) {
      add_line(sentence_of(report, citation));
    } else {
      ++unshown;
    }
  }
  if (unshown > 0) add_line(fmt::format("and {}; --all lists them", counted(unshown, "more rule")));
  return text;
}

void emit(const CheckReport& report, Emitter& out) {
  out.open_object();
  out.number("schema", 1);
  out.text("verdict", rules::verdict_name(report.explanation.is_banned));
  out.text_or_null("remark", remark_of(report));
  out.open_array("rules");
  for (const Citation& citation : report.explanation.citations) {
    const rules::Rule& rule = report.rules[citation.rule];
    out.open_object();
    out.text("kind", name_of(rule.kind));
    out.text("pattern", rule.pattern);
    out.text("source", rule.source());
    out.text("role", role_name(citation.role));
    out.text_or_null("matched", citation.via);
    out.flag("new_nick", citation.is_for_new_nick);
    out.text_or_null("needs", deciding_flag(citation, rule));
    out.close();
  }
  out.close();
  out.close();
}

}  // namespace highwater::report
