#pragma once

#include <cstdint>
#include <string_view>

namespace highwater::model {

/// Stands for a nick, channel or host in tables: a hash that ignores case as the servers do.
/// At 64 bits, two names of one log do not share one by chance. The empty name is 0.
using NameKey = std::uint64_t;

NameKey key_of(std::string_view name);

/// A hash of exact bytes.
std::uint64_t hash_of(std::string_view bytes);

}  // namespace highwater::model
