#pragma once

#include <span>
#include <string>

#include "analyzer/report/scan_report.hpp"

namespace highwater::report {

/// The elements of the `incidents` array.
void emit_incidents(const pipeline::Result& result, Emitter& out);

/// `labels` name the channels.
void print_incidents(const pipeline::Result& result, std::span<const std::string> labels,
                     TextPage& page);

/// What the logs hold, in one sentence; empty if they hold no incident.
std::string summarise_incidents(const pipeline::Result& result);

}  // namespace highwater::report
