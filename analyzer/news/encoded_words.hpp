#pragma once

#include <string>
#include <string_view>

namespace highwater::news {

/// A Subject or From as its reader sees it: unfolded, with `=?charset?Q?...?=` turned into UTF-8.
/// A broken word stays as it is. The result points into `value` or into `buffer`.
std::string_view decode_header(std::string_view value, std::string& buffer);

}  // namespace highwater::news
