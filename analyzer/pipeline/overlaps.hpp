#pragma once

#include <vector>

#include "analyzer/pipeline/streams.hpp"

namespace highwater::pipeline {

/// Finds the files that start in the middle of another of the same channel and date. One that lies
/// wholly within the other goes to `skipped`. One that goes on past its end takes over from it:
/// the other gets an `end`, and comes before it in its stream.
void trim_overlaps(std::vector<StreamFile>& files, std::vector<input::SkippedFile>& skipped);

}  // namespace highwater::pipeline
