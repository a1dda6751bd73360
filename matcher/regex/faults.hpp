#pragma once

#include <cstddef>
#include <string>

#include "matcher/outcome.hpp"

// The wording of the mistakes that both dialects refuse.
namespace highwater::matcher::regex {

struct Fault {
  const char* cause;
  const char* help;
  bool is_unsafe = false;

  PatternError at(std::size_t offset) const { return {cause, offset, help, is_unsafe}; }
};

inline constexpr Fault kOpenGroup{"this group is never closed",
                                  R"*(add ")", or write "\(" for a literal bracket)*"};
inline constexpr Fault kUnopenedGroup{"this bracket closes no group",
                                      R"*(write "\)" for a literal bracket)*"};
inline constexpr Fault kOpenSet{"this set is never closed",
                                R"(add "]", or write "\[" for a literal bracket)"};
inline constexpr Fault kFinalBackslash{"the pattern ends in a backslash",
                                       R"(write "\\" for a literal backslash)"};
inline constexpr Fault kNothingToRepeat{
    "this repeat follows nothing that can be repeated",
    R"(write ".*" for any text, or put "\" before it for the character itself)"};
inline constexpr Fault kReversedCount{"this count ends below its start",
                                      "put the smaller number first"};
inline constexpr Fault kReversedRange{"this range ends below its start",
                                      R"(swap its ends, or put "-" last for a literal dash)"};
inline constexpr Fault kUnknownClass{
    "there is no class of this name",
    "use alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper or "
    R"(xdigit, as in "[[:digit:]]")"};
inline constexpr Fault kMissingGroup{
    "this refers to a group that the pattern does not have",
    R"(groups are counted by their "(" from 1; write "\x03" for a byte by its value)"};
inline constexpr Fault kTooLarge{"this pattern is too large to run safely",
                                 "lower the counts of its repeats, or split it into several", true};

}  // namespace highwater::matcher::regex
