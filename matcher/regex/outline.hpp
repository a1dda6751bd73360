#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "matcher/regex/byte_set.hpp"

namespace highwater::matcher::regex {

/// A pattern as a tree over bytes, free of any dialect. It matches every text that the pattern
/// matches and may match more: what a parser cannot follow becomes "anything".
struct Outline {
  enum class Kind : std::uint8_t {
    kSequence,   ///< All `parts` in turn; with none, the empty text.
    kChoice,     ///< One of `parts`.
    kRepeat,     ///< `parts[0]`, from `min` to `max` times.
    kBytes,      ///< One of `bytes`.
    kCharacter,  ///< One of `bytes`, and the rest of its UTF-8 character.
    kAssertion,
    kLookAhead,  ///< `parts[0]` matches here, and nothing is consumed.
    kGroup,      ///< `parts[0]`, remembered under `number`.
    kReference,  ///< What the group `number` matched.
  };

  /// With TRE's meanings, to which a NUL is an end of the text.
  enum class Assertion : std::uint8_t { kStart, kEnd, kWordStart, kWordEnd, kEdge, kNoEdge };

  static constexpr std::uint32_t kUnbounded = std::numeric_limits<std::uint32_t>::max();

  static Outline of(const ByteSet& bytes) { return {.kind = Kind::kBytes, .bytes = bytes}; }
  static Outline of(Assertion test) { return {.kind = Kind::kAssertion, .assertion = test}; }
  static Outline text(std::string_view text, bool caseless);
  static Outline anything();
  static Outline sequence(std::vector<Outline> parts);
  static Outline choice(std::vector<Outline> parts);
  static Outline repeat(Outline part, std::uint32_t min, std::uint32_t max);
  static Outline wrap(Kind kind, Outline part, std::uint32_t number = 0);

  Kind kind = Kind::kSequence;
  Assertion assertion = Assertion::kStart;
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  std::uint32_t number = 0;
  ByteSet bytes;
  std::vector<Outline> parts;
};

/// Who is to run an outline. Each gets a pattern on bytes that heeds case, with `.` for any byte.
enum class Reader : std::uint8_t {
  kPcre2,      ///< The whole outline.
  kPcre2Dfa,   ///< Without references.
  kHyperscan,  ///< For `JoinedTexts`: without references, look-ahead, word edges and long counts.
};

std::string to_pattern(const Outline& outline, Reader reader);

}  // namespace highwater::matcher::regex
