#include "matcher/regex/expression.hpp"

#include <algorithm>

#include "matcher/regex/joined_texts.hpp"
#include "matcher/regex/pcre2_syntax.hpp"

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;

/// Null if it is too large for PCRE2.
std::unique_ptr<const Pcre2Program> compile_outline(const std::string& pattern) {
  try {
    return std::make_unique<Pcre2Program>(pattern, Pcre2Program::Mode::kOutline);
  } catch (const PatternError&) {
    return nullptr;
  }
}

/// 10 for `(.)\1{9}`. That filter is common, and has nothing for the prefilter to look for.
std::size_t required_run(const Outline& outline) {
  if (outline.kind != Kind::kSequence) return 0;
  std::size_t longest = 0;
  std::size_t run = 0;
  std::uint32_t group = 0;
  for (const Outline& part : outline.parts) {
    const bool is_repeat = part.kind == Kind::kRepeat;
    const Outline& inner = is_repeat || part.kind == Kind::kGroup ? part.parts[0] : part;
    if (part.kind == Kind::kGroup) {
      group = part.number;
      run = inner.kind == Kind::kBytes || inner.kind == Kind::kCharacter ? 1 : 0;
    } else if (run > 0 && inner.kind == Kind::kReference && inner.number == group) {
      run += is_repeat ? part.min : 1;
    } else {
      run = 0;
    }
    longest = std::max(longest, run);
  }
  return longest;
}

/// False only if no character comes `length` times in a row, in either case.
bool may_hold_run(std::string_view text, std::size_t length) {
  const auto alike = [](unsigned char a, unsigned char b) {
    return ((a ^ b) & 0x5F) == 0 || (a | b) > 127;
  };
  // Each window is checked from its end, so most steps skip nearly a whole window.
  for (std::size_t start = 0; start + length <= text.size();) {
    std::size_t at = start + length - 1;
    while (at > start && alike(text[at - 1], text[at])) --at;
    if (at == start) return true;
    start = at;
  }
  return false;
}

}  // namespace

Expression::Expression(std::string_view pattern, Ircd ircd, Use use)
    : pattern_(pattern), ircd_(ircd) {
  const bool is_badword = use == Use::kBadword;
  if (ircd == Ircd::kUnreal32) {
    TreSyntax syntax = read_tre(pattern);
    tre_ = std::make_unique<TreProgram>(syntax, /*reports_place=*/is_badword);
    outline_ = std::move(syntax.outline);
    screen_ = compile_outline(to_pattern(outline_, Reader::kPcre2));
    is_screen_exact_ = syntax.is_exact && !is_badword;
  } else {
    pcre2_ = std::make_unique<Pcre2Program>(
        pattern, is_badword ? Pcre2Program::Mode::kBadword : Pcre2Program::Mode::kSpamfilter);
    outline_ = read_pcre2(pattern, /*is_utf8=*/!is_badword);
  }
  run_ = required_run(outline_);
}

Found Expression::find(std::string_view text) const {
  const Found found = tre_ ? tre_->find(text) : pcre2_->find(text);
  // What a prefilter would rule out is a miss, with or without one.
  if (found.outcome == Outcome::kUndecided &&
      (screen(text) == Outcome::kNoMatch || !fits_outline(text))) {
    return {};
  }
  return found;
}

Outcome Expression::confirm(std::string_view text) const {
  const Outcome screened = screen(text);
  return screened == Outcome::kUndecided ? search(text) : screened;
}

Outcome Expression::screen(std::string_view text) const {
  if (run_ > 1 && !may_hold_run(text, run_)) return Outcome::kNoMatch;
  if (!screen_) return Outcome::kUndecided;
  const Outcome outcome = screen_->find(text).outcome;
  return outcome == Outcome::kMatch && !is_screen_exact_ ? Outcome::kUndecided : outcome;
}

bool Expression::fits_outline(std::string_view text) const {
  if (JoinedTexts::is_irregular(text)) return true;
  // Compiled each time: this is rare, and cheap beside the budget that was just spent.
  const auto program = compile_outline(".*" + to_pattern(outline_, Reader::kPcre2Dfa));
  return !program || program->match_with_dfa(text) != Outcome::kNoMatch;
}

}  // namespace highwater::matcher::regex
