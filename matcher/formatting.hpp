#pragma once

#include <string>
#include <string_view>

#include "matcher/ircd.hpp"

namespace highwater::matcher {

/// `text` without its colour and style codes, as that server hands it to a spamfilter.
/// The result is `text` itself if it has none, and otherwise points into `buffer`.
std::string_view strip_formatting(std::string_view text, Ircd ircd, std::string& buffer);

}  // namespace highwater::matcher
