// Costs and rates as people read them. Each is empty if it is unknown.
#pragma once

#include <optional>
#include <string>

#include "analyzer/rules/cost/headroom.hpp"

namespace highwater::report {

/// `0.0042`, `3.1`, `41,200`: a measurement has no more than three digits worth reading.
std::string measured(std::optional<double> value);
/// `3.1×`.
std::string factor(std::optional<double> value);
/// `840 ns`, `1.2 ms`.
std::string time_taken(double seconds);

/// With `~` in front if it is scaled from a sample, or `>` if a search was cut off.
std::string total_of(const rules::cost::Cost& cost);
std::string worst_of(const rules::cost::Cost& cost);
/// `help.log:9`.
std::string worst_line_of(const rules::cost::Cost& cost);
/// Its part of the time that all take on a server: `43%`.
std::string share_of(const rules::cost::Cost& cost, const rules::cost::Headroom& headroom);

/// `117`, or `12 to 117` where the seconds are not known.
std::string peak_of(const rules::cost::Rate& rate);
/// `350×`, or `350× to 3,400×`.
std::string headroom_at_peak(const rules::cost::Headroom& headroom);

}  // namespace highwater::report
