#include "matcher/overlap.hpp"

#include <vector>

#include "matcher/ascii.hpp"

namespace highwater::matcher {

bool overlap(std::string_view a, std::string_view b) {
  // In row i, `reached[j]` says that one text can lead `a` to position i and `b` to position j.
  // A star lets either side move on alone: it ends, or it takes in the other side's byte.
  const auto is_star = [](std::string_view side, std::size_t at) {
    return at < side.size() && side[at] == '*';
  };
  const auto agree = [](char x, char y) {
    return x == '?' || y == '?' || to_lower(x) == to_lower(y);
  };
  std::vector<unsigned char> reached(b.size() + 1);
  for (std::size_t i = 0; i <= a.size(); ++i) {
    bool diagonal = false;
    bool row_is_reached = false;
    for (std::size_t j = 0; j <= b.size(); ++j) {
      const bool above = reached[j] != 0;
      const bool here = (i == 0 && j == 0) || (above && (is_star(a, i - 1) || is_star(b, j))) ||
                        (j > 0 && reached[j - 1] != 0 && (is_star(a, i) || is_star(b, j - 1))) ||
                        (diagonal && agree(a[i - 1], b[j - 1]));
      reached[j] = here ? 1 : 0;
      row_is_reached |= here;
      diagonal = above;
    }
    if (!row_is_reached) return false;
  }
  return reached.back() != 0;
}

}  // namespace highwater::matcher
