#include "matcher/regex/byte_set.hpp"

#include <algorithm>
#include <array>

#include "matcher/ascii.hpp"

namespace highwater::matcher::regex {
namespace {

using namespace std::string_view_literals;

struct NamedClass {
  std::string_view name;
  std::string_view ranges;  ///< The first and the last byte of each.
};

constexpr auto kNamedClasses = std::to_array<NamedClass>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"ascii", "\0\x7F"sv},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
});

ByteSet from_ranges(std::string_view ranges) {
  ByteSet bytes;
  for (std::size_t at = 0; at < ranges.size(); at += 2) {
    bytes |= byte_range(ranges[at], ranges[at + 1]);
  }
  return bytes;
}

}  // namespace

ByteSet byte_range(unsigned first, unsigned last) {
  last = std::min(last, 255U);
  if (first > last) return {};
  return ~ByteSet() >> (255 - (last - first)) << first;
}

ByteSet with_both_cases(const ByteSet& bytes) {
  static const ByteSet upper = byte_range('A', 'Z');
  constexpr int kCaseGap = 'a' - 'A';
  const ByteSet letters = (bytes | bytes >> kCaseGap) & upper;
  return bytes | letters | letters << kCaseGap;
}

std::optional<ByteSet> named_class(std::string_view name) {
  const auto* found = std::ranges::find(kNamedClasses, name, &NamedClass::name);
  if (found == kNamedClasses.end()) return std::nullopt;
  return from_ranges(found->ranges);
}

std::optional<ByteSet> escaped_class(char letter) {
  const char lower = to_lower(letter);
  if (lower != 'd' && lower != 's' && lower != 'w') return std::nullopt;
  const ByteSet bytes = from_ranges(lower == 'd' ? "09" : lower == 's' ? "\t\r  " : "09AZ__az");
  return letter == lower ? bytes : ~bytes;
}

std::optional<unsigned char> escaped_control(char letter) {
  const std::size_t index = "aefnrt"sv.find(letter);
  if (index == std::string_view::npos) return std::nullopt;
  return "\a\x1B\f\n\r\t"[index];
}

}  // namespace highwater::matcher::regex
