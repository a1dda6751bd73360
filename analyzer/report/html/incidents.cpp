#include <fmt/core.h>

#include <algorithm>

#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using findings::Incident;
using Kind = Column::Kind;

constexpr std::size_t kMostSources = 200;

bool is_netsplit(const Incident& incident) {
  return incident.kind == findings::IncidentKind::kNetsplit;
}

std::string anchor_of(std::size_t index) { return fmt::format("incident-{}", index + 1); }

std::string headline_of(std::size_t index, const Incident& incident, const Subject& subject) {
  return fmt::format("{}. {} in {}", index + 1, title_of(name_of(incident.kind)),
                     subject.channels[incident.channel]);
}

model::Millis length_of(const Incident& incident) {
  return incident.period.last - incident.period.first;
}

// Attacks come before netsplits: in order of time, or the largest first if not all get a close-up.
std::vector<const Incident*> ranked(const std::vector<Incident>& incidents) {
  std::vector<const Incident*> order;
  order.reserve(incidents.size());
  for (const Incident& incident : incidents) order.push_back(&incident);
  std::ranges::stable_sort(order, std::greater(), [&](const Incident* incident) {
    return std::pair(!is_netsplit(*incident),
                     incidents.size() > kMostCloseUps ? incident->events : 0);
  });
  return order;
}

std::vector<TimeChart::Pin> pins_of(const pipeline::Result& result,
                                    std::optional<std::uint32_t> channel = std::nullopt) {
  std::vector<TimeChart::Pin> pins;
  for (const replay::Firing& firing : result.fired) {
    if (!channel || firing.channel == *channel) pins.push_back({firing.time, firing.is_certain});
  }
  return pins;
}

void write_overview(const Incident& incident, const Subject& subject, Markup& page) {
  const findings::Shared& shared = incident.shared;
  const bool has_peak = incident.seconds != 0;
  const std::vector<Fact> facts{
      {"When",
       fmt::format("{} UTC ({})", time_range(incident.period), duration_name(length_of(incident)))},
      {"Size",
       counted(incident.events, "event") + " from " + counted(incident.sources.size(), "source")},
      {"Peak", has_peak ? fmt::format("{} in {} s; normally {}", incident.peak, incident.seconds,
                                      incident.normal)
                        : ""},
      {"Shared ident", shared.ident},
      {"Shared network", shared.network},
      {"Nick shape", shared.nick_shape.empty() ? "" : shared.nick_shape + " (a: letter, 9: digit)"},
      {is_netsplit(incident) ? "Servers" : "Shared text", shared.text}};
  write_facts(facts, page);

  TimeChart chart{.histogram = incident.profile,
                  .pins = pins_of(subject.result, incident.channel),
                  .is_incident = !is_netsplit(incident)};
  if (has_peak) {
    chart.normal = static_cast<double>(incident.normal * incident.profile.step) /
                   static_cast<double>(incident.seconds * model::kSecond);
  }
  draw(chart, page);
}

void write_suggestions(const Incident& incident, const Subject& subject, Markup& page) {
  const std::vector<findings::SuggestedBan>& bans = incident.suggested_bans;
  if (!bans.empty()) {
    page.label("h4", "Suggested bans");
    const std::string& channel = subject.result.channels[incident.channel].name;
    std::vector<std::string> lines;
    std::vector<std::string> notes;
    for (const findings::SuggestedBan& ban : bans) {
      lines.push_back(fmt::format("/mode {} +b {}", channel, ban.mask));
      notes.push_back(counted(ban.caught, "source") + ", " + counted(ban.bystanders, "bystander"));
    }
    write_commands(lines, page, notes);
  }
  if (const auto& filter = incident.suggested_filter) {
    page.label("h4", "Suggested spamfilter");
    const std::string note =
        counted(filter->false_hits, "false hit") + " in " + counted(filter->lines_checked, "line");
    write_commands({&filter->pattern, 1}, page, {&note, 1});
  }
}

void write_evidence(const Incident& incident, Markup& page) {
  if (!incident.samples.empty()) page.label("h4", "Sample lines");
  write_table({{{"time (UTC)"},
                {"event"},
                {"sender", Kind::kLogText},
                {"text", Kind::kLogText},
                {"line", Kind::kLogText}},
               incident.samples.size(),
               [&](std::size_t i) -> Row {
                 const findings::SampleLine& line = incident.samples[i];
                 return {time_cell(line.time), std::string(name_of(line.kind)),
                         std::string(line.sender != nullptr ? line.sender->address() : ""),
                         line.text, place_name(line.place)};
               }},
              page);
  if (incident.sources.empty()) return;
  page.label("h4", "Sources");
  write_table({{{"nick"}, {"user"}, {"host"}, {"ip"}, {"events", Kind::kNumber}, {"known before"}},
               incident.sources.size(),
               [&](std::size_t i) -> Row {
                 const findings::Source& source = incident.sources[i];
                 const model::Identity who = source.sender->identity();
                 return {std::string(who.nick),      std::string(who.user),
                         std::string(who.host),      std::string(who.ip),
                         number_cell(source.events), {source.is_regular ? "a regular" : ""}};
               },
               kMostSources},
              page);
}

void write_close_up(std::size_t index, const Incident& incident, const Subject& subject,
                    Markup& page) {
  const auto article = page.open("article", {{"id", anchor_of(index)}});
  page.leaf("h3", headline_of(index, incident, subject));
  write_overview(incident, subject, page);
  if (is_netsplit(incident)) {
    return write_remark("Two servers lost their link. This is no attack: ban nobody.", page);
  }
  write_suggestions(incident, subject, page);
  write_evidence(incident, page);
}

void write_timeline(const Subject& subject, std::span<const Incident* const> order, Markup& page) {
  const pipeline::Result& result = subject.result;
  if (result.activity.counts.empty()) return;
  TimeChart chart{.histogram = result.activity, .pins = pins_of(result)};
  for (std::size_t index = 0; index < order.size(); ++index) {
    const Incident& incident = *order[index];
    chart.bands.push_back({incident.period, headline_of(index, incident, subject),
                           index < kMostCloseUps ? anchor_of(index) : "", is_netsplit(incident)});
  }
  const auto section = open_section("timeline", "Timeline", page);
  draw(chart, page);
}

}  // namespace

void write_incidents(const Subject& subject, Markup& page) {
  const std::vector<Incident>& incidents = subject.result.incidents;
  const std::vector<const Incident*> order = ranked(incidents);
  write_timeline(subject, order, page);
  if (incidents.empty()) return;

  const auto section = open_section("incidents", "Incidents", page);
  const auto row_at = [&](std::size_t rank) -> Row {
    const Incident& incident = *order[rank];
    Cell number = number_cell(rank + 1);
    if (rank < kMostCloseUps) number.anchor = anchor_of(rank);
    return {number,
            title_of(name_of(incident.kind)),
            subject.channels[incident.channel],
            time_cell(incident.period.first),
            {duration_name(length_of(incident)), static_cast<double>(length_of(incident))},
            number_cell(incident.events),
            number_cell(incident.sources.size())};
  };
  write_table({{{"no.", Kind::kNumber},
                {"kind"},
                {"channel"},
                {"start (UTC)"},
                {"length", Kind::kNumber},
                {"events", Kind::kNumber},
                {"sources", Kind::kNumber}},
               incidents.size(),
               row_at},
              page);

  const std::size_t full = page.size() + kMostSectionBytes;
  std::size_t shown = 0;
  for (; shown < std::min(order.size(), kMostCloseUps) && page.size() < full; ++shown) {
    write_close_up(shown, *order[shown], subject, page);
  }
  if (shown == incidents.size()) return;
  write_remark(fmt::format("Close-ups are shown for {} of {}.", shown,
                           counted(incidents.size(), "incident")),
               page);
}

}  // namespace highwater::report::html
