// The scan report as data, for JSON and CSV. Scripts depend on these keys: add, and never rename.
#include <map>

#include "analyzer/report/incidents.hpp"
#include "analyzer/report/news_report.hpp"
#include "analyzer/report/scan_report.hpp"

namespace highwater::report {
namespace {

using pipeline::Result;

void emit_place(replay::Place place, Emitter& out) {
  out.text("file", *place.file);
  out.number("line", place.line);
}

void emit_channel(const pipeline::ChannelSummary& channel, Emitter& out) {
  out.text("channel", channel.name);
  out.text_or_null("network", channel.network);
}

void emit_rules(const ScanReport& report, Emitter& out) {
  // Many thousand rules share a few reasons.
  std::map<std::uint8_t, std::string> reasons;
  out.open_array("rules");
  for (const rules::RuleHits& hits : report.result.rules) {
    const rules::Rule& rule = report.rules[hits.rule];
    out.open_object();
    out.text("kind", name_of(rule.kind));
    out.text("pattern", rule.pattern);
    out.text("source", rule.source());
    out.number("hits", hits.hits);
    out.number("users", hits.users);
    out.time("first", hits.period.first);
    out.time("last", hits.period.last);
    out.number("blocked", hits.blocked);
    out.number("undecided", hits.undecided);
    const auto [reason, is_new] = reasons.try_emplace(hits.missing);
    if (is_new) reason->second = rules::undecided_reason(hits.missing);
    out.text_or_null("undecided_reason", reason->second);
    out.close();
  }
  out.close();
}

void emit_peaks(const ScanReport& report, Emitter& out) {
  out.open_array("peaks");
  for (const pipeline::ChannelSummary& channel : report.result.channels) {
    for (std::size_t index = 0; index < channel.peaks.size(); ++index) {
      const replay::Peak& peak = channel.peaks[index];
      if (peak.count == 0) continue;
      const auto type = static_cast<model::FloodType>(index);
      out.open_object();
      emit_channel(channel, out);
      out.text("type", name_of(type));
      out.number("seconds", report.settings.policy.seconds_of(type));
      out.number("count", peak.count);
      out.number("at_least", peak.at_least);
      out.time("time", peak.time);
      emit_place(peak.place, out);
      out.close();
    }
  }
  out.close();
}

void emit_fired(const Result& result, Emitter& out) {
  out.open_array("fired");
  for (const replay::Firing& firing : result.fired) {
    out.open_object();
    out.time("time", firing.time);
    emit_place(firing.place, out);
    emit_channel(result.channels[firing.channel], out);
    out.text("type", name_of(firing.type));
    out.text("action", firing.action);
    out.text_or_null("mask", firing.mask);
    out.text_or_null("nick", firing.nick);
    out.flag("certain", firing.is_certain);
    out.number("earliest_line", firing.earliest.line);
    out.number("blocked", firing.blocked);
    out.flag("stays_locked", firing.stays);
    out.number("unlisted", firing.unlisted);
    out.close();
  }
  out.close();
}

void emit_lifted(const Result& result, Emitter& out) {
  out.open_array("lifted");
  for (const replay::Firing& firing : result.fired) {
    if (firing.lifted == model::kNoTime) continue;
    out.open_object();
    out.time("time", firing.lifted);
    emit_channel(result.channels[firing.channel], out);
    out.text("action", firing.action);
    out.text_or_null("mask", firing.mask);
    out.text("by", firing.is_lifted_by_operator ? "operator" : "timer");
    out.close();
  }
  out.close();
}

void emit_logged_firings(const Result& result, Emitter& out) {
  out.open_array("logged_firings");
  for (const pipeline::LoggedFiring& firing : result.logged_firings) {
    out.open_object();
    out.time("time", firing.time);
    emit_place(firing.place, out);
    emit_channel(result.channels[firing.channel], out);
    out.text("type", name_of(firing.type));
    out.text_or_null("action", firing.action);
    out.text("text", firing.text);
    out.close();
  }
  out.close();
}

}  // namespace

std::string_view name_of(matcher::Ircd ircd) {
  return ircd == matcher::Ircd::kUnreal32 ? "unreal32" : "unreal6";
}

void emit_settings(const Settings& settings, Emitter& out) {
  out.open_object("settings");
  out.text("ircd", name_of(settings.policy.ircd));
  out.text_or_null("flood", settings.flood.value_or(""));
  out.text_or_null("throttle", settings.throttle.value_or(""));
  out.text_or_null("profile", settings.profile.value_or(""));
  if (settings.policy.unlock_minutes == 0) {
    out.null("unlock_after");
  } else {
    out.number("unlock_after", settings.policy.unlock_minutes);
  }
  out.text("tz", settings.zone.value_or("UTC"));
  out.close();
}

void emit_input(const pipeline::InputSummary& input, Emitter& out) {
  out.open_object("input");
  out.number("files", input.files);
  out.number("bytes", input.bytes);
  out.number("lines", input.lines);
  out.number("unparsed", input.unparsed);
  out.time("first", input.period.first);
  out.time("last", input.period.last);
  out.number("other_lines", input.other_lines);
  out.number("unselected", input.unselected);
  out.open_array("formats");
  for (const auto& [name, use] : input.formats) {
    out.open_object();
    out.text("format", name);
    out.number("files", use.files);
    out.number("lines", use.lines);
    out.close();
  }
  out.close();
  out.open_array("unparsed_lines");
  for (const pipeline::UnparsedLine& line : input.unparsed_samples) {
    out.open_object();
    emit_place(line.place, out);
    out.text("text", line.text);
    out.close();
  }
  out.close();
  out.open_array("skipped");
  for (const input::SkippedFile& file : input.skipped) {
    out.open_object();
    out.text("file", file.name);
    out.text("reason", file.reason);
    out.close();
  }
  out.close();
  out.open_array("damaged");
  for (const pipeline::Damage& damage : input.damaged) {
    out.open_object();
    out.text("file", damage.file);
    out.text("reason", damage.reason);
    out.number("lines_read", damage.lines_read);
    out.close();
  }
  out.close();
  out.close();
}

void emit(const ScanReport& report, Emitter& out) {
  const Result& result = report.result;
  out.open_object();
  out.number("schema", kSchema);
  emit_settings(report.settings, out);
  emit_input(result.input, out);
  out.open_object("events");
  for (std::size_t kind = 0; kind < result.events.size(); ++kind) {
    out.number(model::kKindNames[kind], result.events[kind]);
  }
  out.close();
  out.open_object("matched");
  out.number("bans", result.matched.bans);
  out.number("filters", result.matched.filters);
  out.close();
  emit_rules(report, out);
  emit_peaks(report, out);
  emit_fired(result, out);
  emit_lifted(result, out);
  emit_logged_firings(result, out);
  out.number("blocked", result.blocked);
  out.number("possibly_blocked", result.possibly_blocked);
  out.open_array("incidents");
  emit_incidents(result, out);
  emit_news_incidents(report, out);
  out.close();
  emit_news(report, out);
  out.open_array("notes");
  for (const std::string& note : notes_on(result)) out.text({}, note);
  out.close();
  out.close();
}

}  // namespace highwater::report
