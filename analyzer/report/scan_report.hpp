#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyzer/pipeline/result.hpp"
#include "analyzer/replay/policy.hpp"
#include "analyzer/report/emitter.hpp"
#include "analyzer/report/text_page.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::report {

/// The version of the JSON reports. It rises only if a key changes its meaning or goes.
constexpr int kSchema = 1;

/// What was asked for, as the server would spell it.
struct Settings {
  replay::Policy policy;
  std::optional<std::string> flood, profile, throttle, zone;
};

struct ScanReport {
  const Settings& settings;
  const rules::RuleSet& rules;
  const pipeline::Result& result;
};

/// For JSON and CSV.
void emit(const ScanReport& report, Emitter& out);
void print(const ScanReport& report, TextPage& page);

// The parts that every report on logs has.
void emit_settings(const Settings& settings, Emitter& out);
void emit_input(const pipeline::InputSummary& input, Emitter& out);
void print_input(const pipeline::InputSummary& input, TextPage& page);

/// The answer in a few sentences, the most urgent first.
std::vector<std::string> summarise(const ScanReport& report);

/// What was assumed, and what the logs could not show, a sentence or two each.
std::vector<std::string> notes_on(const pipeline::Result& result);

/// The channels' names. Those of one name on several networks are told apart.
std::vector<std::string> channel_labels(const pipeline::Result& result);
/// `+i for 10 min`.
std::string effect_of(const replay::Firing& firing);

std::string_view name_of(matcher::Ircd ircd);

}  // namespace highwater::report
