#pragma once

#include <string_view>

namespace highwater::report {

/// Whether a word in lower case points to nobody, even where somebody has it as a nick: a single
/// letter, a number, or one of the words that the reports' own sentences are made of.
bool is_everyday_word(std::string_view word);

}  // namespace highwater::report
