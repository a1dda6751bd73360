#pragma once

#include <string_view>

#include "matcher/entry/entry.hpp"

namespace highwater::matcher::entry {

/// Why an entry that the server accepts can match nobody on it; otherwise empty.
std::string_view caution_for(const Entry& entry);

}  // namespace highwater::matcher::entry
