#pragma once

#include <vector>

#include "analyzer/pipeline/result.hpp"

namespace highwater::pipeline {

/// Sorts by file, and leaves one entry for each. A cut that both an archive and its last member
/// report becomes one entry too.
void tidy_damage(std::vector<Damage>& damaged);

}  // namespace highwater::pipeline
