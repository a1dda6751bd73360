// The scan report's sentences, which the text and the page share.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analyzer/report/incidents.hpp"
#include "analyzer/report/news_report.hpp"
#include "analyzer/report/scan_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using pipeline::Caveat;
using pipeline::Result;

std::string limits_named(const Settings& settings) {
  std::vector<std::string> parts;
  if (settings.flood) parts.push_back("+f " + *settings.flood);
  if (settings.profile) parts.push_back("+F " + *settings.profile);
  const bool is_six = settings.policy.ircd == matcher::Ircd::kUnreal6;
  if (settings.throttle) parts.push_back((is_six ? "join-flood " : "+j ") + *settings.throttle);
  return fmt::format("{}", fmt::join(parts, " with "));
}

std::string on_firings(const ScanReport& report) {
  const Result& result = report.result;
  std::uint64_t certain = 0;
  std::uint64_t possible = 0;
  std::uint64_t kept_out = 0;
  std::set<std::uint32_t> certain_channels;
  for (const replay::Firing& firing : result.fired) {
    (firing.is_certain ? certain : possible) += 1 + firing.unlisted;
    kept_out += firing.blocked;
    if (firing.is_certain) certain_channels.insert(firing.channel);
  }
  const std::string limits = limits_named(report.settings);
  if (result.timed_events == 0) {
    return result.input.caveats.contains(Caveat::kNoStamps)
               ? "Floods cannot be judged: the lines have no time stamps."
               : "Floods cannot be judged: no channel traffic was read.";
  }
  if (certain + possible == 0) {
    const bool is_partial = !result.input.damaged.empty() || result.input.unparsed != 0;
    return fmt::format("{} would not have fired{}.", limits,
                       is_partial ? " on the lines that were read" : "");
  }
  if (certain == 0) {
    return fmt::format("{} may have fired {}, but never for certain: the log lacks the seconds.",
                       limits, times(possible));
  }
  const std::string where = certain_channels.size() == 1
                                ? result.channels[*certain_channels.begin()].name
                                : counted(certain_channels.size(), "channel");
  return fmt::format(
      "{} would have fired {} in {}, keeping out {}.{}", limits, times(certain), where,
      counted(kept_out, "line"),
      possible == 0 ? "" : fmt::format(" It may have fired {} more.", times(possible)));
}

std::string on_locks(const Result& result) {
  const auto stays = [](const replay::Firing& firing) { return firing.stays; };
  const auto first = std::find_if(result.fired.begin(), result.fired.end(), stays);
  if (first == result.fired.end()) return "";
  const auto others =
      static_cast<std::uint64_t>(std::count_if(first + 1, result.fired.end(), stays));
  return fmt::format(
      "{} stays locked: its {} has no timer{}. Give the limit minutes, or replay an operator with "
      "--unlock-after.",
      result.channels[first->channel].name, first->action,
      others == 0 ? "" : fmt::format(", like {}", counted(others, "other lock")));
}

std::string on_rules(const Result& result) {
  if (result.rules.empty()) return "";
  const auto hit = std::ranges::count_if(result.rules, [](auto& rule) { return rule.hits != 0; });
  return fmt::format(
      "{} of {} hit: bans match {} and filters {}. In all, {} would have been blocked.",
      grouped(static_cast<std::uint64_t>(hit)), counted(result.rules.size(), "rule"),
      counted(result.matched.bans, "line"), grouped(result.matched.filters),
      counted(result.blocked, "line"));
}

std::string wording_of(Caveat caveat) {
  switch (caveat) {
    case Caveat::kNoStamps:
      return "Lines with no time stamps ({}): rules are matched there, but floods cannot be "
             "judged.";
    case Caveat::kMinuteStamps:
      return "Minute stamps ({}): a firing is certain only if it happens however the seconds fell.";
    case Caveat::kAssumedDate:
      return "No full date in the lines or the path ({}): the first day is assumed, 2000-01-01 if "
             "nothing hints at one. Give it with --date.";
    case Caveat::kAssumedYear:
      return "No year in the lines or the path ({}): 2000 is assumed. Give it with --year.";
    case Caveat::kAssumedZone:
      return "No time zone in the stamps ({}): UTC is assumed. Give it with --tz.";
    case Caveat::kClockStep:
      return "The clock goes back ({}): times are shown as logged, and replayed in the order of "
             "the "
             "lines. If summer time ended there, give the zone with --tz.";
    case Caveat::kPlayback:
      return "A bouncer's playback ({}): the true times of those lines are unknown, so they count "
             "toward no flood.";
    case Caveat::kPrivateChat:
      return "Private chats ({}): rules are matched there, but they are not channels.";
  }
  return "";
}

}  // namespace

std::vector<std::string> summarise(const ScanReport& report) {
  const Result& result = report.result;
  std::vector<std::string> sentences{summarise_incidents(result), on_firings(report),
                                     on_locks(result), on_rules(result)};
  if (is_news_only(result)) sentences.clear();
  std::ranges::move(summarise_news(report), std::back_inserter(sentences));
  if (!result.input.damaged.empty()) {
    sentences.push_back(fmt::format("This report is incomplete: {} could not be read in full.",
                                    counted(result.input.damaged.size(), "file")));
  }
  std::erase(sentences, "");
  return sentences;
}

std::vector<std::string> notes_on(const Result& result) {
  std::vector<std::string> notes = notes_on_news(result);
  if (!result.logged_firings.empty()) {
    const pipeline::LoggedFiring& first = result.logged_firings.front();
    notes.push_back(fmt::format(
        "{} was already protected: the server's own +f fired at {}. The traffic after that was "
        "already cut, so the real flood was larger than the log shows.",
        result.channels[first.channel].name, place_name(first.place)));
  }
  for (const auto& [caveat, affected] : result.input.caveats) {
    const std::string name = affected.example.substr(affected.example.rfind('/') + 1);
    const std::string where =
        affected.files == 1 ? name
                            : fmt::format("{}, such as {}", counted(affected.files, "file"), name);
    notes.push_back(fmt::format(fmt::runtime(wording_of(caveat)), where));
  }
  if (result.possibly_blocked != 0) {
    notes.push_back(fmt::format("Depending on the seconds, up to {} more would have been blocked.",
                                counted(result.possibly_blocked, "line")));
  }
  return notes;
}

}  // namespace highwater::report
