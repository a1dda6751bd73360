// The news parts of the scan report. Each does nothing, or gives nothing, without news input.
#pragma once

#include <string>
#include <vector>

#include "analyzer/report/scan_report.hpp"

namespace highwater::report {

/// Whether the input held news and no IRC log, so that IRC floods are not worth a word.
bool is_news_only(const pipeline::Result& result);

/// The `news` object.
void emit_news(const ScanReport& report, Emitter& out);
/// Elements of the `incidents` array.
void emit_news_incidents(const ScanReport& report, Emitter& out);

void print_news(const ScanReport& report, TextPage& page);
std::vector<std::string> summarise_news(const ScanReport& report);
std::vector<std::string> notes_on_news(const pipeline::Result& result);

}  // namespace highwater::report
