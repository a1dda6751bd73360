#pragma once

#include <vector>

#include "analyzer/input/inventory.hpp"
#include "analyzer/pipeline/options.hpp"

namespace highwater::pipeline {

/// Takes the file that the report will replace out of `files`.
/// Throws `model::Error` if it lies among the inputs and may be a log.
void set_aside_output(const Options& options, std::vector<input::InputFile>& files);

}  // namespace highwater::pipeline
