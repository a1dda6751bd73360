#pragma once

#include <vector>

#include "analyzer/pipeline/streams.hpp"

namespace highwater::pipeline {

/// Moves to `skipped` each file whose text is, or is the start of, that of another file for the
/// same network, channel and date: a log beside its own `.gz`, or an older backup of it.
void remove_copies(std::vector<StreamFile>& files, std::vector<input::SkippedFile>& skipped);

}  // namespace highwater::pipeline
