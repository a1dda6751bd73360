#include "analyzer/rules/files/collector.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/rules/files/prefault.hpp"

namespace highwater::rules::files {
namespace {

constexpr std::size_t kMaxWarnings = 100;
constexpr std::size_t kMaxRules = 5'000'000;
constexpr std::size_t kMaxExpressions = 100'000;
constexpr std::size_t kMaxRefused = 100'000;
constexpr std::size_t kMaxPatternBytes = std::size_t{64} << 10;

bool is_expression(RuleKind kind) {
  return kind == RuleKind::kFilter || kind == RuleKind::kSpamfilter || kind == RuleKind::kBadword;
}

// Verdicts by a part of the rules would be wrong, so this ends the run.
[[noreturn]] void fail_past(std::size_t limit, std::string_view things, const std::string& file,
                            std::uint64_t line) {
  throw model::Error({.file = file,
                      .line = line,
                      .cause = fmt::format("this is past the limit of {} {}", limit, things),
                      .help = "check that it is not a log, or split it; rule flags may repeat"});
}

}  // namespace

void Collector::add(Rule rule) {
  if (rule.pattern.size() > kMaxPatternBytes) {
    return refuse(
        {.file = *rule.file,
         .line = rule.line,
         .cause = fmt::format("this rule is left out, past the limit of {} KiB in a pattern",
                              kMaxPatternBytes >> 10),
         .help = "look for missing line ends, or write it as several rules"});
  }
  if (file_.rules.size() == kMaxRules)
    fail_past(kMaxRules, "rules in a file", *rule.file, rule.line);
  if (is_expression(rule.kind) && ++expressions_ > kMaxExpressions) {
    fail_past(kMaxExpressions, "filters in a file", *rule.file, rule.line);
  }
  file_.rules.push_back(std::move(rule));
}

void Collector::reserve(std::size_t rules) {
  rules = std::min(rules, kMaxRules);
  // With room to spare, so that the rules of the next file join a long list without moving it.
  file_.rules.reserve(rules + rules / 4);
  prefault(file_.rules.data(), rules * sizeof(Rule));
}

void Collector::warn(const Source& source, Place place, std::string_view cause,
                     std::string_view help) {
  if (file_.warnings.size() >= kMaxWarnings) {
    ++unshown_warnings_;
    return;
  }
  file_.warnings.push_back(source.diagnose(place, std::string(cause), std::string(help)));
}

void Collector::refuse(const Source& source, Place place, std::string_view cause,
                       std::string_view help) {
  refuse(source.diagnose(place, std::string(cause), std::string(help)));
}

void Collector::refuse(model::Diagnostic refusal) {
  if (file_.refused.size() == kMaxRefused) {
    fail_past(kMaxRefused, "refused entries in a file", refusal.file, refusal.line);
  }
  if (file_.warnings.size() < kMaxWarnings) {
    file_.warnings.push_back(refusal);
  } else {
    ++unshown_warnings_;
  }
  file_.refused.push_back(std::move(refusal));
}

void Collector::note_owner(matcher::Ircd owner, const Source& source, Place place) {
  if (owner == ircd_ || other_owner_) return;
  other_owner_ = owner;
  const bool is_six = owner == matcher::Ircd::kUnreal6;
  if (is_default_ircd_ && is_six) {
    file_.warnings.push_back(source.diagnose(
        place,
        "this file belongs to UnrealIRCd 6, and its rules are matched as 6 matches them; other "
        "files, floods and cloaks still follow 3.2",
        "add --ircd unreal6"));
    return;
  }
  file_.warnings.push_back(source.diagnose(
      place,
      fmt::format("this file belongs to UnrealIRCd {}, but its masks and regular expressions will "
                  "be matched as {} matches them",
                  is_six ? "6" : "3.2", is_six ? "3.2" : "6"),
      is_six ? "add --ircd unreal6" : "use --ircd unreal32"));
}

RuleFile Collector::finish(const std::string& path) && {
  if (is_default_ircd_ && other_owner_) {
    for (Rule& rule : file_.rules) rule.ircd = other_owner_;
  }
  if (unshown_warnings_ > 0) {
    file_.warnings.push_back({.file = path,
                              .cause = fmt::format("{} more warnings about this file are not shown",
                                                   unshown_warnings_)});
  }
  return std::move(file_);
}

}  // namespace highwater::rules::files
