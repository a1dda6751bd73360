#include "matcher/regex/tre_repeat.hpp"

#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {
namespace {

constexpr std::uint32_t kHighestCount = 255;

constexpr Fault kHighCount{"TRE allows no count above 255",
                           R"(split the repeat, as in ".{200}.{100}")"};
constexpr Fault kDoubleRepeat{"TRE does not allow a repeat straight after another",
                              "remove it, or put the first repeat in a group"};

TreRepeat read_count(Cursor& cursor) {
  const std::size_t at = cursor.offset();
  cursor.advance(1);
  if (cursor.at("}")) throw kBadCount.at(at);
  const auto min = cursor.number(10);
  const auto max = cursor.skip(",") ? cursor.number(10) : min;
  TreRepeat repeat;
  for (; cursor.at_one_of("0123456789+-#~<, ids"); cursor.advance(1)) repeat.is_approximate = true;
  if (!cursor.skip("}")) throw kBadCount.at(at);
  if (max && *max > kHighestCount) throw kHighCount.at(at);
  if (min && max && *min > *max) throw kReversedCount.at(at);
  if (min) {
    repeat.min = *min;
    repeat.max = max.value_or(Outline::kUnbounded);
  } else if (max) {
    // A fault of TRE: it counts from -1.
    repeat.min = 0;
    repeat.max = *max + 1;
    repeat.is_exact = false;
  }
  return repeat;
}

}  // namespace

TreRepeat read_tre_repeat(Cursor& cursor) {
  TreRepeat repeat;
  if (cursor.at("{")) {
    repeat = read_count(cursor);
  } else {
    const unsigned char sign = cursor.take();
    if (sign != '+') repeat.min = 0;
    if (sign != '?') repeat.max = Outline::kUnbounded;
  }
  if (!cursor.skip("?") && cursor.at_one_of("*+")) throw kDoubleRepeat.at(cursor.offset());
  return repeat;
}

}  // namespace highwater::matcher::regex
