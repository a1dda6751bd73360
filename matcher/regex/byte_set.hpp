#pragma once

#include <bitset>
#include <optional>
#include <string_view>

namespace highwater::matcher::regex {

using ByteSet = std::bitset<256>;

/// The bytes from `first` to `last`. Values above 255 are left out.
ByteSet byte_range(unsigned first, unsigned last);

/// `bytes` with the other case of each ASCII letter.
ByteSet with_both_cases(const ByteSet& bytes);

/// The members of `[:name:]`, among the names that both engines know.
std::optional<ByteSet> named_class(std::string_view name);

/// The members of `\d`, `\s` or `\w`, or of their capitals.
std::optional<ByteSet> escaped_class(char letter);

/// The byte that `\a`, `\e`, `\f`, `\n`, `\r` or `\t` stands for.
std::optional<unsigned char> escaped_control(char letter);

/// Calls `visit(first, last)` for each longest run of members, in rising order.
template <typename Visit>
void for_each_range(const ByteSet& bytes, Visit visit) {
  std::size_t left = bytes.count();
  for (unsigned first = 0; left > 0; ++first) {
    if (!bytes[first]) continue;
    unsigned last = first;
    while (last < 255 && bytes[last + 1]) ++last;
    visit(first, last);
    left -= last - first + 1;
    first = last;
  }
}

}  // namespace highwater::matcher::regex
