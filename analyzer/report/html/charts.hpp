// Plain SVG. Widths are percentages, so a chart fits any screen and its lettering keeps its size.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/findings/advice.hpp"
#include "analyzer/findings/incident.hpp"
#include "analyzer/report/html/markup.hpp"

namespace highwater::report::html {

/// Events over time.
struct TimeChart {
  struct Band {
    model::Period period;
    std::string name;
    std::string anchor;  ///< Empty for no link.
    bool is_harmless = false;
  };
  struct Pin {
    model::Millis time;
    bool is_certain;
  };

  const findings::Histogram& histogram;
  std::vector<Band> bands;       ///< Incidents. Where they overlap, the first is drawn.
  std::vector<Pin> pins;         ///< Firings.
  std::optional<double> normal;  ///< The channel's usual count for one bin.
  bool is_incident = false;
};

/// With its legend. Nothing is drawn for an empty histogram.
void draw(const TimeChart& chart, Markup& page);

/// What each limit would do in each window, for one flood type.
struct HeatMap {
  std::span<const findings::Mark> marks;  ///< One for each window.
  int advised_count = 0;                  ///< 0 if no limit is advised.
  int advised_seconds = 0;
};

void draw(const HeatMap& map, Markup& page);
void write_heat_legend(Markup& page);

}  // namespace highwater::report::html
