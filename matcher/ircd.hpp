#pragma once

#include <cstdint>

namespace highwater::matcher {

/// The server whose rules apply: UnrealIRCd 3.2.10.7 or 6.1.8.1.
enum class Ircd : std::uint8_t { kUnreal32, kUnreal6 };

}  // namespace highwater::matcher
