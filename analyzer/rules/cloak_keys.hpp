#pragma once

#include <string>

#include "matcher/cloak.hpp"

namespace highwater::rules {

/// Reads a file of three keys, one a line. Throws `model::Error`, which never shows a key.
matcher::Cloaker::Keys read_cloak_keys(const std::string& path);

}  // namespace highwater::rules
