#pragma once

#include <cstdint>

#include "analyzer/rules/files/collector.hpp"
#include "analyzer/rules/files/config_syntax.hpp"

namespace highwater::rules::files {

struct BlockContext {
  const Source& source;
  matcher::Ircd ircd;        ///< The server that the file is written for.
  std::int64_t ban_seconds;  ///< For a spamfilter that names no `ban-time`.
};

/// Adds the rules of a top-level block, if it is of a type that holds any.
/// A block that the server would refuse draws a warning and adds nothing.
void read_config_block(const ConfigEntry& block, const BlockContext& context, Collector& out);

}  // namespace highwater::rules::files
