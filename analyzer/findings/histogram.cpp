#include "analyzer/findings/histogram.hpp"

#include <algorithm>

namespace highwater::findings {

using model::floor_div;
using model::Millis;

void Histogram::double_step() {
  const Millis wider_start = floor_div(start, 2 * step) * 2 * step;
  const std::size_t offset = wider_start == start ? 0 : 1;
  std::vector<std::uint64_t> wider((counts.size() + offset + 1) / 2);
  for (std::size_t i = 0; i < counts.size(); ++i) wider[(i + offset) / 2] += counts[i];
  counts = std::move(wider);
  start = wider_start;
  step *= 2;
}

void Histogram::add_elsewhere(Millis time, std::uint64_t events) {
  if (counts.empty()) start = floor_div(time, step) * step;
  const auto bin = [&] { return floor_div(time - start, step); };
  while (std::max(bin() + 1, std::ssize(counts)) - std::min<Millis>(bin(), 0) >
         static_cast<Millis>(kMostBins)) {
    double_step();
  }
  if (const Millis missing = -bin(); missing > 0) {
    counts.insert(counts.begin(), static_cast<std::size_t>(missing), 0);
    start -= missing * step;
  }
  const auto index = static_cast<std::size_t>(bin());
  counts.resize(std::max(counts.size(), index + 1));
  counts[index] += events;
}

void Histogram::add(const Histogram& other) {
  if (counts.empty()) step = std::max(step, other.step);
  while (step < other.step) double_step();
  for (std::size_t i = 0; i < other.counts.size(); ++i) {
    if (other.counts[i] != 0)
      add(other.start + other.step * static_cast<Millis>(i), other.counts[i]);
  }
}

}  // namespace highwater::findings
