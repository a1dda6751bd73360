#include "analyzer/report/incidents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using findings::Incident;
using findings::IncidentKind;
using Kind = TextPage::Column::Kind;

constexpr std::size_t kMostAddresses = 100;

void emit_evidence(const Incident& incident, Emitter& out) {
  out.open_object("shared");
  out.text_or_null("ident", incident.shared.ident);
  out.text_or_null("network", incident.shared.network);
  out.text_or_null("nick_shape", incident.shared.nick_shape);
  out.text_or_null("text", incident.shared.text);
  out.close();
  out.open_array("addresses");
  for (std::size_t i = 0; i < std::min(incident.sources.size(), kMostAddresses); ++i) {
    out.text({}, incident.sources[i].sender->address());
  }
  out.close();
  out.open_array("samples");
  for (const findings::SampleLine& line : incident.samples) {
    out.open_object();
    out.text("address", line.sender->address());
    out.text("file", *line.place.file);
    out.number("line", line.place.line);
    out.time("time", line.time);
    out.text("kind", name_of(line.kind));
    out.text_or_null("text", line.text);
    out.close();
  }
  out.close();
}

void emit_suggestions(const Incident& incident, Emitter& out) {
  out.open_array("suggested_bans");
  for (const findings::SuggestedBan& ban : incident.suggested_bans) {
    out.open_object();
    out.text("mask", ban.mask);
    out.number("caught", ban.caught);
    out.number("bystanders", ban.bystanders);
    out.close();
  }
  out.close();
  out.open_array("suggested_filters");
  if (const auto& filter = incident.suggested_filter) {
    out.open_object();
    out.text("pattern", filter->pattern);
    out.number("false_hits", filter->false_hits);
    out.number("lines_checked", filter->lines_checked);
    out.close();
  }
  out.close();
}

std::string shared_in_words(const findings::Shared& shared) {
  if (!shared.text.empty()) return "\"" + shared.text + "\"";
  std::vector<std::string> traits;
  if (!shared.network.empty()) traits.push_back(shared.network);
  if (!shared.ident.empty()) traits.push_back("ident " + shared.ident);
  if (!shared.nick_shape.empty()) traits.push_back("nicks " + shared.nick_shape);
  return fmt::format("{}", fmt::join(traits, ", "));
}

std::string noun_of(IncidentKind kind) {
  if (kind == IncidentKind::kCycling) return "join-part cycler";
  if (kind == IncidentKind::kCtcpFlood) return "CTCP flood";
  std::string noun(name_of(kind));
  std::ranges::replace(noun, '-', ' ');
  return noun;
}

// Several incidents are often one attack, so each mask is shown once.
void print_suggestions(std::span<const Incident* const> incidents, TextPage& page) {
  std::map<std::string_view, const findings::SuggestedBan*> by_mask;
  std::map<std::string_view, const findings::SuggestedFilter*> filters;
  for (const Incident* incident : incidents) {
    for (const findings::SuggestedBan& ban : incident->suggested_bans) {
      const findings::SuggestedBan*& best = by_mask[ban.mask];
      if (best == nullptr || ban.caught > best->caught) best = &ban;
    }
    if (const auto& filter = incident->suggested_filter) filters[filter->pattern] = &*filter;
  }
  if (by_mask.empty() && filters.empty()) return;
  std::vector<const findings::SuggestedBan*> bans;
  bans.reserve(by_mask.size());
  for (const auto& [mask, ban] : by_mask) bans.push_back(ban);
  std::ranges::stable_sort(bans, std::greater(), &findings::SuggestedBan::caught);

  page.heading("Suggested against them");
  const std::size_t shown = page.rows_shown(bans.size(), 5);
  for (const findings::SuggestedBan* ban : std::span(bans).first(shown)) {
    page.verbatim(fmt::format("+b {:<36} catches {}, and {}", ban->mask, grouped(ban->caught),
                              counted(ban->bystanders, "bystander")));
  }
  std::size_t left = page.rows_shown(filters.size(), 2);
  const std::size_t more = bans.size() - shown + filters.size() - left;
  for (auto entry = filters.begin(); left > 0; ++entry, --left) {
    page.verbatim(fmt::format("filter ({} in {}): {}",
                              counted(entry->second->false_hits, "false hit"),
                              counted(entry->second->lines_checked, "line"), entry->first));
  }
  if (more != 0) page.paragraph(fmt::format("… and {} more; --all lists them", grouped(more)));
}

}  // namespace

void emit_incidents(const pipeline::Result& result, Emitter& out) {
  for (const Incident& incident : result.incidents) {
    out.open_object();
    out.text("kind", name_of(incident.kind));
    out.text("channel", result.channels[incident.channel].name);
    out.text_or_null("network", result.channels[incident.channel].network);
    out.time("start", incident.period.first);
    out.time("end", incident.period.last);
    out.number("events", incident.events);
    out.number("sources", incident.sources.size());
    for (const auto& [key, value] : {std::pair{"peak", incident.peak},
                                     {"normal", incident.normal},
                                     {"seconds", incident.seconds}}) {
      incident.seconds == 0 ? out.null(key) : out.number(key, value);
    }
    emit_evidence(incident, out);
    emit_suggestions(incident, out);
    out.close();
  }
}

void print_incidents(const pipeline::Result& result, std::span<const std::string> labels,
                     TextPage& page) {
  if (result.incidents.empty()) return;
  std::vector<const Incident*> listed;
  listed.reserve(result.incidents.size());
  for (const Incident& incident : result.incidents) listed.push_back(&incident);
  std::ranges::stable_sort(listed, std::greater(), [](const Incident* incident) {
    return std::pair(incident->kind != IncidentKind::kNetsplit, incident->events);
  });
  listed.resize(page.rows_shown(listed.size()));
  std::ranges::sort(listed);

  std::vector<TextPage::Row> rows;
  rows.reserve(listed.size());
  for (const Incident* incident : listed) {
    rows.push_back({model::plain_time(incident->period.first), labels[incident->channel],
                    std::string(name_of(incident->kind)), grouped(incident->events),
                    grouped(incident->sources.size()), shared_in_words(incident->shared)});
  }
  page.heading("Incidents", listed.size() < result.incidents.size() ? "the largest" : "");
  page.table({{"start (UTC)"},
              {"channel"},
              {"kind"},
              {"lines", Kind::kNumber},
              {"sources", Kind::kNumber},
              {"in common"}},
             std::move(rows), result.incidents.size());
  print_suggestions(listed, page);
}

std::string summarise_incidents(const pipeline::Result& result) {
  std::map<IncidentKind, std::uint64_t> counts;
  std::set<model::Millis> split_minutes;
  for (const Incident& incident : result.incidents) {
    // One netsplit is listed for each channel that it touched.
    const bool is_repeat = incident.kind == IncidentKind::kNetsplit &&
                           !split_minutes.insert(incident.period.first / model::kMinute).second;
    if (!is_repeat) ++counts[incident.kind];
  }
  std::string list;
  std::size_t left = counts.size();
  for (const auto& [kind, count] : counts) {
    list += counted(count, noun_of(kind)) + (--left > 1 ? ", " : left == 1 ? " and " : "");
  }
  return list.empty() ? "" : "The logs hold " + list + ".";
}

}  // namespace highwater::report
