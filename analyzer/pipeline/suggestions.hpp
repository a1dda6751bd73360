#pragma once

#include "analyzer/findings/text_sample.hpp"
#include "analyzer/pipeline/result.hpp"

namespace highwater::pipeline {

/// Fills in each incident's bans and filter. That needs everyone in the logs, so it comes last.
void add_suggestions(Result& result, const findings::TextSample& texts);

}  // namespace highwater::pipeline
