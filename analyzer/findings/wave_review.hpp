#pragma once

#include <functional>
#include <vector>

#include "analyzer/findings/incident.hpp"

namespace highwater::findings {

/// How many lines a nick said in the whole stream.
using LinesOf = std::function<std::uint32_t(model::NameKey nick)>;

/// Judges a stream's spam waves beside its other incidents. It folds the waves of a flood with
/// several texts into that flood, and drops those that were ordinary talk.
void review_waves(std::vector<Incident>& incidents, const LinesOf& lines_of);

}  // namespace highwater::findings
