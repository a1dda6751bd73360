// The sections of a page. One that has nothing to show writes nothing.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "analyzer/report/html/charts.hpp"
#include "analyzer/report/html/markup.hpp"
#include "analyzer/report/tune_report.hpp"

namespace highwater::report {
struct CapacityReport;
}

namespace highwater::report::html {

constexpr std::size_t kMostCloseUps = 25;
constexpr std::size_t kMostAdvisedChannels = 12;
/// No further close-up or channel is added to a section of this size.
constexpr std::size_t kMostSectionBytes = 1'200'000;

/// What the sections of one page draw on.
struct Subject {
  explicit Subject(const ScanReport& scan);

  const ScanReport& report;
  const pipeline::Result& result;
  std::vector<std::string> channels;  ///< Their names, with the network where that is needed.
};

/// The timeline, the table of incidents, and close-ups of the largest.
void write_incidents(const Subject& subject, Markup& page);
void write_advice(const TuneReport& report, const Subject& subject, Markup& page);
/// The key figures, the cost of each rule, and the speed of a scan.
void write_capacity(const CapacityReport& report, Markup& page);
void write_firings(const Subject& subject, Markup& page);
void write_rules(const Subject& subject, Markup& page);
/// With the high-water marks of each.
void write_channels(const Subject& subject, Markup& page);
void write_news(const ScanReport& report, Markup& page);
void write_method(const ScanReport& report, Markup& page);

}  // namespace highwater::report::html
