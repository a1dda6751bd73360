#pragma once

#include <span>

#include "analyzer/findings/advice.hpp"
#include "analyzer/report/scan_report.hpp"

namespace highwater::report {

struct TuneReport {
  /// The scan with the advised limits. Its `settings` name no flood limit.
  ScanReport scan;
  std::span<const findings::Advice> advice;  ///< Channels with floods first, then the busiest.
};

void emit(const TuneReport& report, Emitter& out);
void print(const TuneReport& report, TextPage& page);
std::vector<std::string> summarise(const TuneReport& report);

/// The lines to paste, such as `/mode #help +f [12j#R10]:15`.
std::vector<std::string> commands_for(const TuneReport& report, const findings::Advice& advice);

}  // namespace highwater::report
