#include "matcher/regex/tre_size.hpp"

#include <algorithm>

#include "matcher/regex/limits.hpp"
#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {

bool TreSize::is_safe() const { return ranges <= kTreMaxRanges && links <= kTreMaxLinks; }

TreSize TreSize::then(const TreSize& next) const {
  TreSize both{.ranges = ranges + next.ranges,
               .first = first + (may_be_empty ? next.first : 0),
               .last = next.last + (next.may_be_empty ? last : 0),
               .links = links + next.links + last * next.first,
               .may_be_empty = may_be_empty && next.may_be_empty};
  both.links += (may_be_empty ? both.first : 0) + (next.may_be_empty ? both.last : 0);
  return both;
}

TreSize TreSize::or_else(const TreSize& other) const {
  TreSize either{.ranges = ranges + other.ranges,
                 .first = first + other.first,
                 .last = last + other.last,
                 .may_be_empty = may_be_empty || other.may_be_empty};
  either.links = links + other.links + either.first + either.last;
  return either;
}

TreSize TreSize::repeated(std::uint32_t min, std::uint32_t max) const {
  const bool is_endless = max == Outline::kUnbounded;
  TreSize whole;
  if (is_endless) {
    whole = *this;
    whole.links += last * first;
    whole.may_be_empty |= min != 1;
    if (min <= 1) return whole;
  }
  TreSize copy = *this;
  copy.ranges = std::max<std::size_t>(ranges, 1);  // Copies of an empty piece take room too.
  for (std::uint32_t count = is_endless ? min : max; count > 0 && whole.is_safe(); --count) {
    whole = copy.then(whole);
    if (count > min) whole = whole.or_else({});
  }
  return whole;
}

}  // namespace highwater::matcher::regex
