#pragma once

#include <vector>

#include "analyzer/pipeline/result.hpp"

namespace highwater::pipeline {

/// Sorts by file. A cut that both an archive and its last member report becomes one entry.
void tidy_damage(std::vector<Damage>& damaged);

}  // namespace highwater::pipeline
