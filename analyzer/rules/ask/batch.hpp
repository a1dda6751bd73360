#pragma once

#include <string>

// Many questions in one run: a JSON object a line in, a word a line out. A path of `-` is standard
// input. Each function throws `model::Error` at the first malformed line.
namespace highwater::rules {

/// An `Answer` for each case, or `error` for a pattern that is refused.
std::string answer_match_batch(const std::string& path);

/// `allowed` or `banned`. Entries that the server would refuse are left out.
std::string answer_check_batch(const std::string& path);

/// The cloaked form of each host.
std::string answer_cloak_batch(const std::string& path, const std::string& prefix);

}  // namespace highwater::rules
