#pragma once

#include <span>

#include "analyzer/findings/incident.hpp"
#include "analyzer/findings/text_sample.hpp"

namespace highwater::findings {

/// Gives each spam wave, and each message flood with a text, a filter for the phrase that its
/// lines share, and counts the other lines of `sample` that the filter would stop.
void suggest_filters(std::span<Incident> incidents, const TextSample& sample);

}  // namespace highwater::findings
