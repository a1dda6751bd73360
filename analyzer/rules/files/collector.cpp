#include "analyzer/rules/files/collector.hpp"

#include <fmt/core.h>

#include "analyzer/rules/files/prefault.hpp"

namespace highwater::rules::files {

constexpr std::size_t kMaxWarnings = 100;

void Collector::reserve(std::size_t rules) {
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
  file_.refused.push_back(source.diagnose(place, std::string(cause), std::string(help)));
  warn(source, place, cause, help);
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
