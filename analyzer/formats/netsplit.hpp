#pragma once

#include <string_view>

namespace highwater::formats {

/// Whether a quit's whole reason is two server names, such as `*.net *.split`.
/// A server puts `Quit: ` before a user's own text, so nobody can fake that.
bool is_netsplit_reason(std::string_view reason);

}  // namespace highwater::formats
