#pragma once

#include "analyzer/cli/command.hpp"

namespace highwater::cli {

FlagGroup shard_flags();

/// `scan --shard`: writes a part in place of a report.
int run_shard(const Arguments& arguments);

}  // namespace highwater::cli
