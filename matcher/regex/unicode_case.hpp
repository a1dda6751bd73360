#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace highwater::matcher::regex {

std::string to_utf8(std::uint32_t code_point);

/// Every character, in UTF-8, that PCRE2 takes for one above 127 when it ignores case.
std::vector<std::string> case_variants(std::uint32_t code_point);

}  // namespace highwater::matcher::regex
