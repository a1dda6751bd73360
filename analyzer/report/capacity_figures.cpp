#include "analyzer/report/capacity_figures.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analyzer/report/words.hpp"

namespace highwater::report {

using rules::cost::Cost;

std::string measured(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return "";
  if (*value <= 0) return "0";
  const int decimals = 2 - static_cast<int>(std::floor(std::log10(*value)));
  const double unit = std::pow(10.0, -decimals);
  const double rounded = std::round(*value / unit) * unit;
  if (rounded >= 100) return grouped(static_cast<std::uint64_t>(std::round(rounded)));
  std::string digits = fmt::format("{:.{}f}", rounded, decimals);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return digits;
}

std::string factor(std::optional<double> value) { return value ? measured(value) + "×" : ""; }

std::string time_taken(double seconds) {
  // What would round to 1,000 takes the next unit.
  if (seconds < 999.5e-9) return measured(std::round(seconds * 1e9)) + " ns";
  if (seconds < 999.5e-6) return measured(seconds * 1e6) + " µs";
  if (seconds < 999.5e-3) return measured(seconds * 1e3) + " ms";
  return measured(seconds) + " s";
}

std::string total_of(const Cost& cost) {
  if (cost.timed == 0) return "";
  return (cost.was_cut_off ? ">" : cost.is_scaled ? "~" : "") + time_taken(cost.seconds);
}

std::string worst_of(const Cost& cost) {
  if (cost.timed == 0) return "";
  return (cost.was_cut_off ? ">" : "") + time_taken(cost.worst);
}

std::string worst_line_of(const Cost& cost) {
  return cost.worst_at.file == nullptr ? "" : place_name({cost.worst_at.file, cost.worst_at.line});
}

std::string share_of(const Cost& cost, const rules::cost::Headroom& headroom) {
  if (cost.timed == 0 || headroom.seconds <= 0) return "";
  const double percent = 100 * cost.seconds / headroom.seconds;
  return percent < 1 ? "<1%" : fmt::format("{:.0f}%", percent);
}

std::string peak_of(const rules::cost::Rate& rate) {
  return (rate.peak_at_least == rate.peak ? "" : grouped(rate.peak_at_least) + " to ") +
         grouped(rate.peak);
}

std::string headroom_at_peak(const rules::cost::Headroom& headroom) {
  const std::string least = factor(headroom.at_peak);
  const std::string most = factor(headroom.at_best);
  return least == most ? least : least + " to " + most;
}

}  // namespace highwater::report
