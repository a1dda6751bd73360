#pragma once

#include <string_view>

#include "analyzer/pipeline/options.hpp"

namespace highwater::fuzz {

/// Scans `text` with the demo's rules, as a file called `name` if that is a harmless relative path.
/// Writes every kind of report, and requires the same JSON from tiny blocks as from large ones.
void scan_whole(std::string_view name, std::string_view text, pipeline::Options options);

}  // namespace highwater::fuzz
