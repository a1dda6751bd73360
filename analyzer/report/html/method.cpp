#include <fmt/format.h>

#include <set>

#include "analyzer/report/html/assets.hpp"
#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using Kind = Column::Kind;

std::string unless_zero(std::uint64_t number, std::string_view noun) {
  return number == 0 ? "" : counted(number, noun);
}

void write_settings(const ScanReport& report, Markup& page) {
  const Settings& settings = report.settings;
  const pipeline::InputSummary& input = report.result.input;
  std::vector<std::string> formats;
  formats.reserve(input.formats.size());
  for (const auto& [name, use] : input.formats) {
    formats.push_back(fmt::format("{} ({})", name, counted(use.files, "file")));
  }
  std::set<std::string_view> rule_files;
  for (const rules::RuleHits& hits : report.result.rules) {
    if (const auto& file = report.rules[hits.rule].file) rule_files.insert(*file);
  }
  const bool is_six = settings.policy.ircd == matcher::Ircd::kUnreal6;
  const std::vector<Fact> facts{
      {"Program", fmt::format("highwater {}", kVersion)},
      {"Input", fmt::format("{}, {}, {}", counted(input.files, "file"), byte_size(input.bytes),
                            counted(input.lines, "line"))},
      {"Formats", fmt::format("{}", fmt::join(formats, ", "))},
      {"Not understood", unless_zero(input.unparsed, "line")},
      {"Not selected", unless_zero(input.unselected, "event")},
      {"Rule files", fmt::format("{}", fmt::join(rule_files, ", "))},
      {"Replayed as", is_six ? "UnrealIRCd 6" : "UnrealIRCd 3.2"},
      {"Mode +f", settings.flood.value_or("")},
      {"Mode +F", settings.profile.value_or("")},
      {is_six ? "join-flood" : "Mode +j", settings.throttle.value_or("")},
      {"Locks lifted after", unless_zero(settings.policy.unlock_minutes, "minute")},
      {"Zone of the logs", settings.zone.value_or("UTC")}};
  write_facts(facts, page);
}

void write_gaps(const pipeline::Result& result, Markup& page) {
  const pipeline::InputSummary& input = result.input;
  const std::vector<std::string> notes = notes_on(result);
  if (!notes.empty()) page.label("h3", "What the logs could not show");
  write_list(notes, "notes", page);

  if (!input.damaged.empty()) page.label("h3", "Files not read in full");
  write_table(
      {{{"file", Kind::kLogText}, {"reason", Kind::kLogText}, {"lines read", Kind::kNumber}},
       input.damaged.size(),
       [&](std::size_t i) -> Row {
         const pipeline::Damage& damage = input.damaged[i];
         return {damage.file, damage.reason, number_cell(damage.lines_read)};
       }},
      page);
  if (!input.unparsed_samples.empty()) page.label("h3", "The first lines not understood");
  write_table(
      {{{"line", Kind::kLogText}, {"text", Kind::kLogText}},
       input.unparsed_samples.size(),
       [&](std::size_t i) -> Row {
         return {place_name(input.unparsed_samples[i].place), input.unparsed_samples[i].text};
       }},
      page);
  if (!input.skipped.empty()) page.label("h3", "Files skipped");
  write_table({{{"file", Kind::kLogText}, {"reason", Kind::kLogText}},
               input.skipped.size(),
               [&](std::size_t i) -> Row {
                 return {input.skipped[i].name, input.skipped[i].reason};
               }},
              page);
}

}  // namespace

void write_method(const ScanReport& report, Markup& page) {
  const auto section = open_section("method", "Method", page);
  page.label("p",
             "The logs were replayed line by line under the server's own rules. An incident is "
             "traffic far from what is normal for that channel. A log shows only what its logger "
             "saw, and a host in it may be a cloak. All times are UTC.");
  if (page.is_anonymized()) {
    page.label("p",
               "Names such as user7 and host3.invalid are stand-ins. Only the sources of incidents "
               "appear as they were logged.");
  }
  write_settings(report, page);
  write_gaps(report.result, page);
  write_remark(
      fmt::format("To stay under 5 MB, this page shows at most {} rows or {} of a table, {} "
                  "characters of a text, close-ups of {} incidents and details of {} channels. "
                  "The JSON and CSV reports list every row.",
                  kMostRows, std::to_string(kMostTableBytes / 1000) + " kB",
                  grouped(Markup::kLongestText), kMostCloseUps, kMostAdvisedChannels),
      page);
}

}  // namespace highwater::report::html
