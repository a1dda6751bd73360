// The capacity report as data. Scripts depend on these keys: add, and never rename.
#include <array>

#include "analyzer/report/capacity_report.hpp"

namespace highwater::report {
namespace {

using pipeline::Capacity;
using rules::cost::Cost;

constexpr auto kVerdicts = std::to_array<std::string_view>(
    {"carries", "tight", "depends", "overloaded", "stalls", "unknown"});

void emit_if_known(std::string_view key, std::optional<double> value, Emitter& out) {
  if (!value) return out.null(key);
  out.decimal(key, *value);
}

void emit_traffic(const Capacity& capacity, Emitter& out) {
  if (!capacity.rate) return out.null("rate");
  const rules::cost::Rate& rate = *capacity.rate;
  out.open_object("rate");
  out.number("lines", rate.lines);
  out.number("seconds", rate.seconds);
  out.decimal("mean", rate.mean());
  out.number("peak", rate.peak);
  out.number("peak_at_least", rate.peak_at_least);
  out.time("peak_time", rate.peak_time);
  out.close();
}

void emit_server(const Capacity& capacity, Emitter& out) {
  const rules::cost::Headroom& room = capacity.headroom;
  out.open_object("server");
  out.number("lines", capacity.lines);
  out.decimal("total_ms", room.seconds * 1000);
  emit_if_known("lines_per_second", room.lines_per_second, out);
  emit_if_known("headroom_at_peak", room.at_peak, out);
  emit_if_known("headroom_at_mean", room.at_mean, out);
  out.number("slow_rules", room.slow_rules);
  out.close();
}

void emit_throughput(const Capacity& capacity, Emitter& out) {
  out.number("cores", capacity.cores);
  out.open_array("throughput");
  for (const pipeline::Throughput& scan : capacity.throughput) {
    out.open_object();
    out.number("threads", scan.threads);
    out.number("runs", scan.runs);
    out.decimal("seconds", scan.seconds);
    out.decimal("lines_per_second", scan.lines_per_second);
    out.decimal("bytes_per_second", scan.bytes_per_second);
    out.close();
  }
  out.close();
}

void emit_lists(const CapacityReport& report, Emitter& out) {
  out.open_array("lists");
  for (const ListCost& list : costs_by_list(report)) {
    out.open_object();
    out.text("file", list.file);
    out.text("kind", name_of(list.kind));
    out.number("rules", list.rules);
    out.decimal("server_total_ms", list.every_line.seconds * 1000);
    out.close();
  }
  out.close();
}

// Flat, so that each is a column of the CSV.
struct CostKeys {
  std::string_view total, worst, is_scaled;
};

void emit_times(const CostKeys& keys, const Cost& cost, bool is_known, Emitter& out) {
  emit_if_known(keys.total, is_known ? std::optional(cost.seconds * 1000) : std::nullopt, out);
  emit_if_known(keys.worst, is_known ? std::optional(cost.worst * 1000) : std::nullopt, out);
  out.flag(keys.is_scaled, cost.is_scaled);
}

void emit_rule(const rules::Rule& rule, const rules::cost::RuleCost& cost, Emitter& out) {
  out.open_object();
  out.text("kind", name_of(rule.kind));
  out.text("pattern", rule.pattern);
  out.text("source", rule.source());
  out.text_or_null("mark", name_of(cost.mark()));
  out.number("matches", cost.matches);
  out.number("candidates", cost.prefiltered.tries);
  emit_times({"prefiltered_total_ms", "prefiltered_worst_ms", "prefiltered_scaled"},
             cost.prefiltered, !cost.is_too_large, out);
  out.number("server_tries", cost.every_line.tries);
  out.number("server_timed", cost.every_line.timed);
  emit_times({"server_total_ms", "server_worst_ms", "server_scaled"}, cost.every_line,
             !cost.is_too_large, out);
  if (const rules::cost::Position& worst = cost.every_line.worst_at; worst.file != nullptr) {
    out.text("worst_file", *worst.file);
    out.number("worst_line", worst.line);
  } else {
    out.null("worst_file");
    out.null("worst_line");
  }
  out.close();
}

}  // namespace

void emit(const CapacityReport& report, Emitter& out) {
  const Capacity& capacity = report.capacity;
  out.open_object();
  out.number("schema", kSchema);
  out.text("verdict", kVerdicts[static_cast<std::size_t>(capacity.headroom.verdict)]);
  emit_settings(report.scan.settings, out);
  emit_input(capacity.result.input, out);
  emit_traffic(capacity, out);
  emit_server(capacity, out);
  emit_throughput(capacity, out);
  emit_lists(report, out);
  out.open_array("rules");
  for (const rules::cost::RuleCost& cost : capacity.costs) {
    emit_rule(report.scan.rules[cost.rule], cost, out);
  }
  out.close();
  out.open_array("notes");
  for (const std::string& note : notes_on(report)) out.text({}, note);
  for (const std::string& note : notes_on(capacity.result)) out.text({}, note);
  out.close();
  out.close();
}

}  // namespace highwater::report
