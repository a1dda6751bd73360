#include "matcher/regex/tre_set.hpp"

#include <algorithm>
#include <utility>

#include "matcher/regex/faults.hpp"

namespace highwater::matcher::regex {
namespace {

constexpr Fault kCollation{"TRE has no collating elements or equivalence classes",
                           R"(write the character itself, or put "[" last in the set)"};
constexpr Fault kLooseDash{"this dash is not part of a range",
                           R"(put "-" first or last in the set: a backslash does not escape it)"};

using Range = std::pair<unsigned, unsigned>;

/// A fault of TRE: a negated set ignores a range that overlaps an earlier one. Of two that start
/// together either may come first, so the shorter is taken, which lets more through.
void negate(std::vector<Range> ranges, TreSet& set) {
  std::ranges::sort(ranges);
  set.bytes.set();
  unsigned covered = 0;
  for (const auto& [first, last] : ranges) {
    if (first >= covered) {
      set.bytes &= ~byte_range(first, last);
    } else if (last >= covered) {
      set.is_exact = false;
    }
    covered = std::max(covered, last + 1);
  }
}

}  // namespace

TreSet read_tre_set(Cursor& cursor, bool caseless) {
  const std::size_t opening = cursor.offset();
  cursor.advance(1);
  const bool is_negated = cursor.skip("^");
  const std::size_t start = cursor.offset();

  TreSet set;
  std::vector<Range> ranges;
  const auto add = [&](const ByteSet& bytes) {
    set.bytes |= bytes;
    for_each_range(bytes, [&](unsigned first, unsigned last) { ranges.emplace_back(first, last); });
  };
  const auto add_range = [&](unsigned first, unsigned last) {
    const ByteSet bytes = byte_range(first, last);
    add(bytes);
    if (!caseless) return;
    add(with_both_cases(bytes & byte_range('a', 'z')) & byte_range('A', 'Z'));
    add(with_both_cases(bytes & byte_range('A', 'Z')) & byte_range('a', 'z'));
  };

  while (cursor.offset() == start || !cursor.skip("]")) {
    const std::size_t at = cursor.offset();
    if (cursor.at_end()) throw kOpenSet.at(opening);
    if (cursor.rest().size() > 2 && cursor.peek(1) == '-' && cursor.peek(2) != ']') {
      const unsigned first = cursor.take();
      cursor.advance(1);
      const unsigned last = cursor.take();
      if (first > last) throw kReversedRange.at(at);
      add_range(first, last);
    } else if (cursor.at("[.") || cursor.at("[=")) {
      throw kCollation.at(at);
    } else if (cursor.skip("[:")) {
      const std::string_view name = cursor.until(':').value_or("");
      const auto bytes = named_class(name);
      if (!bytes) throw kUnknownClass.at(at);
      if (name == "ascii") set.ascii_classes.push_back(at);
      add(caseless ? with_both_cases(*bytes) : *bytes);
      cursor.advance(1);  // TRE takes any byte for the "]".
    } else {
      const unsigned byte = cursor.take();
      if (byte == '-' && at != start && !cursor.at("]") && !cursor.at_end()) {
        throw kLooseDash.at(at);
      }
      add_range(byte, byte);
    }
  }
  set.ranges = ranges.size() + (is_negated ? 1 : 0);
  if (is_negated) negate(std::move(ranges), set);
  if (is_negated && !set.ascii_classes.empty()) set.is_exact = false;
  return set;
}

}  // namespace highwater::matcher::regex
