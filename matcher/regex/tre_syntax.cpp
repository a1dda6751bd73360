#include "matcher/regex/tre_syntax.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

#include "matcher/ascii.hpp"
#include "matcher/regex/faults.hpp"
#include "matcher/regex/limits.hpp"
#include "matcher/regex/tre_repeat.hpp"
#include "matcher/regex/tre_set.hpp"
#include "matcher/regex/tre_size.hpp"

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;
using Assertion = Outline::Assertion;

constexpr Fault kUnknownGroup{
    "TRE has no group of this kind",
    "it knows (?:...), (?i), (?-i) and (?#...); look-around and names need UnrealIRCd 6"};
constexpr Fault kBadHex{"this is not a character in hex", R"(write it as in "\x41" or "\x{41}")"};
constexpr Fault kCountedApproximation{"TRE crashes on a count around an approximate match",
                                      "write the copies out, or use + or *"};
constexpr Fault kApproximateReference{
    "TRE does not allow approximate matching beside a back-reference", "remove one of the two"};
constexpr Fault kTooDeep{"this is nested too deeply to run safely", "remove some of the levels"};

/// A part of the pattern, with what the parts around it need to know.
struct Piece {
  Outline outline;
  TreSize size;
  std::size_t repeat_depth = 0;
  std::size_t approximate_depth = 0;
  std::size_t counted_repeats = 0;
  bool has_assertion = false;

  void absorb(const Piece& part) {
    repeat_depth = std::max(repeat_depth, part.repeat_depth);
    approximate_depth = std::max(approximate_depth, part.approximate_depth);
    counted_repeats += part.counted_repeats;
    has_assertion |= part.has_assertion;
  }
};

Piece one_of(const ByteSet& bytes, std::size_t ranges) {
  return {Outline::of(bytes), TreSize::of_ranges(ranges)};
}

Piece one_byte(std::uint32_t value) { return one_of(byte_range(value, value), 1); }

Piece assertion(Assertion test) { return {.outline = Outline::of(test), .has_assertion = true}; }

/// TRE's backtracking loses track of the byte before a reference, which word edges depend on, and
/// of groups that are nested or repeated. Only references to the groups in `sure` stay.
void loosen(Outline& outline, const std::bitset<10>& sure) {
  if (outline.kind == Kind::kReference && !sure[outline.number]) outline = Outline::anything();
  if (outline.kind == Kind::kAssertion && outline.assertion > Assertion::kEnd) outline = {};
  for (Outline& part : outline.parts) loosen(part, sure);
}

void loosen_for_backtracking(Outline& outline) {
  if (outline.kind == Kind::kChoice) {
    for (Outline& branch : outline.parts) loosen_for_backtracking(branch);
    return;
  }
  std::bitset<10> sure;
  if (outline.kind != Kind::kSequence) return loosen(outline, sure);
  for (Outline& part : outline.parts) {
    loosen(part, sure);
    if (part.kind == Kind::kGroup && part.number < sure.size()) sure.set(part.number);
  }
}

class Parser {
 public:
  explicit Parser(std::string_view pattern) : pattern_(pattern), cursor_(pattern) {
    keeps_groups_ = may_hold_reference(pattern);
  }

  TreSyntax parse() && {
    Piece whole = branches();
    if (!open_groups_.empty()) throw kOpenGroup.at(open_groups_.back());
    if (highest_reference_.first > groups_) throw kMissingGroup.at(highest_reference_.second);
    if (has_reference_) loosen_for_backtracking(whole.outline);
    if (is_approximate_) {
      if (has_reference_) throw kApproximateReference.at(syntax_.approximate_at);
      if (whole.size.ranges > kTreMaxApproximateRanges) throw kTooLarge.at(syntax_.approximate_at);
      whole.outline = Outline::anything();
    }
    if (has_reference_ || is_approximate_) syntax_.is_exact = false;
    syntax_.outline = std::move(whole.outline);
    syntax_.position_table = whole.size.ranges * (groups_ + forks_ + 1);
    syntax_.pattern = pattern_;
    for (; !ascii_classes_.empty(); ascii_classes_.pop_back()) {
      syntax_.pattern.replace(ascii_classes_.back(), sizeof "[:ascii:", "[:cntrl:][:print:]");
    }
    return std::move(syntax_);
  }

 private:
  static void check(const TreSize& size, std::size_t offset) {
    if (!size.is_safe()) throw kTooLarge.at(offset);
  }

  /// Reads up to the end of the pattern, or past the next ")" that closes anything.
  Piece branches() {
    if (++depth_ > kTreMaxDepth) throw kTooDeep.at(cursor_.offset() - 1);
    Piece all;
    std::vector<Outline> parts;
    do {
      const std::size_t at = cursor_.offset();
      Piece next = branch();
      all.size = parts.empty() ? next.size : all.size.or_else(next.size);
      check(all.size, at);
      all.absorb(next);
      parts.push_back(std::move(next.outline));
    } while (cursor_.skip("|"));
    if (cursor_.skip(")")) open_groups_.pop_back();
    // TRE tries only one way of matching nothing, so an assertion in one can hide another way.
    if (parts.size() > 1 && all.has_assertion && all.size.may_be_empty) syntax_.is_exact = false;
    forks_ += parts.size() - 1;
    all.outline = Outline::choice(std::move(parts));
    --depth_;
    return all;
  }

  bool at_end_of_branch() const {
    if (cursor_.at_end()) return true;
    return !is_quoted_ && (cursor_.at("|") || (cursor_.at(")") && !open_groups_.empty()));
  }

  Piece branch() {
    Piece all;
    std::vector<Outline> parts;
    while (!at_end_of_branch()) {
      const std::size_t at = cursor_.offset();
      Piece next = atom();
      while (!is_quoted_ && cursor_.at_one_of("*+?{")) repeat(next);
      all.size = all.size.then(next.size);
      check(all.size, at);
      all.absorb(next);
      parts.push_back(std::move(next.outline));
    }
    all.outline = Outline::sequence(std::move(parts));
    return all;
  }

  void repeat(Piece& piece) {
    const std::size_t at = cursor_.offset();
    const TreRepeat count = read_tre_repeat(cursor_);
    const bool is_counted = count.min > 1 || (count.max > 1 && count.max != Outline::kUnbounded);
    if (is_counted && piece.approximate_depth > 0) throw kCountedApproximation.at(at);
    if (count.is_approximate) {
      is_approximate_ = true;
      syntax_.approximate_at = at;
      if (++piece.approximate_depth > kTreMaxApproximateDepth) throw kTooDeep.at(at);
    }
    piece.size = piece.size.repeated(count.min, count.max);
    check(piece.size, at);

    // A fault of TRE: it mixes up the copies of counted repeats that lie deep in other repeats.
    const bool is_muddled =
        piece.counted_repeats > 1 || (piece.counted_repeats == 1 && piece.repeat_depth > 1);
    piece.outline = is_muddled ? Outline::anything()
                               : Outline::repeat(std::move(piece.outline), count.min, count.max);
    if (is_muddled || !count.is_exact || piece.has_assertion) syntax_.is_exact = false;
    if (is_counted) ++piece.counted_repeats;
    if (count.max == 0) piece.counted_repeats += 2;  // It leaves a gap that has the same effect.
    if (++piece.repeat_depth > kTreMaxDepth) throw kTooDeep.at(at);
    ++forks_;
  }

  Piece atom() {
    if (is_quoted_) {
      is_quoted_ = !cursor_.skip("\\E");
      return is_quoted_ ? literal() : Piece{};
    }
    if (cursor_.at_one_of("*+?{")) return {};  // A repeat of nothing.
    if (cursor_.at("(")) return group();
    if (cursor_.at("[")) return set();
    if (cursor_.at("\\")) return escape();
    if (cursor_.skip(".")) return one_of(~ByteSet(), 1);
    if (cursor_.skip("^")) return assertion(Assertion::kStart);
    if (cursor_.skip("$")) return assertion(Assertion::kEnd);
    // TRE takes any other unopened ")" as it stands, but after "\\" it never stops compiling.
    if (cursor_.at(")") && pattern_.substr(0, cursor_.offset()).ends_with('\\')) {
      throw kUnopenedGroup.at(cursor_.offset());
    }
    return literal();
  }

  Piece literal() {
    const ByteSet byte = ByteSet().set(cursor_.take());
    const ByteSet bytes = is_caseless_ ? with_both_cases(byte) : byte;
    return one_of(bytes, bytes.count());
  }

  Piece set() {
    const TreSet set = read_tre_set(cursor_, is_caseless_);
    syntax_.is_exact &= set.is_exact;
    ascii_classes_.insert(ascii_classes_.end(), set.ascii_classes.begin(), set.ascii_classes.end());
    return one_of(set.bytes, set.ranges);
  }

  Piece group() {
    const std::size_t at = cursor_.offset();
    if (cursor_.skip("(?")) return flag_group(at);
    cursor_.advance(1);
    open_groups_.push_back(at);
    const std::uint32_t number = ++groups_;
    Piece piece = branches();
    if (keeps_groups_)
      piece.outline = Outline::wrap(Kind::kGroup, std::move(piece.outline), number);
    return piece;
  }

  /// Without a ":" it encloses what follows, and takes the ")" of the group around it.
  Piece flag_group(std::size_t at) {
    const bool was_caseless = is_caseless_;
    for (bool is_on = true; cursor_.at_one_of("inrU-");) {
      const unsigned char flag = cursor_.take();
      if (flag == '-') is_on = false;
      if (flag == 'i') is_caseless_ = is_on;
      if (flag == 'n') syntax_.is_exact = false;  // It takes the newline out of ".".
    }
    if (cursor_.skip(":")) {
      open_groups_.push_back(at);
    } else if (!cursor_.at_one_of("#)") && !cursor_.at_end()) {
      throw kUnknownGroup.at(at);
    } else if (!cursor_.until(')')) {
      throw kOpenGroup.at(at);
    }
    Piece piece = branches();
    is_caseless_ = was_caseless;
    return piece;
  }

  Piece escape() {
    const std::size_t at = cursor_.offset();
    cursor_.advance(1);
    if (cursor_.at_end()) throw kFinalBackslash.at(at);
    const char letter = static_cast<char>(cursor_.take());
    if (const auto bytes = escaped_class(letter)) return one_of(*bytes, 5);
    if (const auto byte = escaped_control(letter)) return one_byte(*byte);
    if (is_digit(letter)) return reference(letter - '0', at);
    switch (letter) {
      case '<':
        return assertion(Assertion::kWordStart);
      case '>':
        return assertion(Assertion::kWordEnd);
      case 'b':
        return assertion(Assertion::kEdge);
      case 'B':
        return assertion(Assertion::kNoEdge);
      case 'Q':
        is_quoted_ = true;
        if (cursor_.at_end()) syntax_.is_exact = false;  // TRE quotes the NUL after the pattern.
        return {};
      case 'x':
        return one_byte(hex_value(at));
      default:
        return one_byte(static_cast<unsigned char>(letter));
    }
  }

  std::uint32_t hex_value(std::size_t at) {
    if (!cursor_.skip("{")) return cursor_.number(16, 2).value_or(0);
    // More digits would overrun a buffer in TRE, and it gives negative values special meanings.
    const std::uint32_t value = cursor_.number(16, 31).value_or(0);
    if (!cursor_.skip("}") || !std::in_range<std::int32_t>(value)) throw kBadHex.at(at);
    return value;
  }

  Piece reference(std::uint32_t number, std::size_t at) {
    has_reference_ = true;
    if (number > highest_reference_.first) highest_reference_ = {number, at};
    return {{.kind = Kind::kReference, .number = number}, TreSize::of_ranges(1)};
  }

  std::string_view pattern_;
  Cursor cursor_;
  TreSyntax syntax_;
  std::vector<std::size_t> open_groups_;
  std::vector<std::size_t> ascii_classes_;
  std::pair<std::uint32_t, std::size_t> highest_reference_;  ///< Its number and its offset.
  std::uint32_t groups_ = 0;
  std::size_t forks_ = 0;
  std::size_t depth_ = 0;
  bool keeps_groups_ = false;
  bool has_reference_ = false;
  bool is_approximate_ = false;
  bool is_caseless_ = true;
  bool is_quoted_ = false;
};

}  // namespace

TreSyntax read_tre(std::string_view pattern) { return Parser(pattern).parse(); }

}  // namespace highwater::matcher::regex
