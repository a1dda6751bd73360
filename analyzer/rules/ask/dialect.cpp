#include "analyzer/rules/ask/dialect.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "matcher/mask.hpp"
#include "matcher/mirc.hpp"
#include "matcher/overlap.hpp"
#include "matcher/regex.hpp"
#include "matcher/wildmat.hpp"

namespace highwater::rules {
namespace {

using matcher::Ircd;
using matcher::Mask;
using matcher::MircLookup;
using matcher::Wildmat;

Answer answer_of(bool matches) { return matches ? Answer::kMatch : Answer::kNoMatch; }

template <Ircd kIrcd, Mask::Syntax kSyntax>
CompiledPattern mask(std::string_view pattern) {
  return [compiled = Mask(pattern, kIrcd, kSyntax)](std::string_view text) {
    return answer_of(compiled.matches(text));
  };
}

template <Ircd kIrcd>
CompiledPattern regex(std::string_view pattern) {
  return [compiled = matcher::Regex(pattern, kIrcd)](std::string_view text) {
    const matcher::Outcome outcome = compiled.search(text);
    if (outcome == matcher::Outcome::kUndecided) return Answer::kUndecided;
    return answer_of(outcome == matcher::Outcome::kMatch);
  };
}

template <Wildmat::Syntax kSyntax>
CompiledPattern wildmat(std::string_view pattern) {
  return [compiled = Wildmat(pattern, kSyntax)](std::string_view text) {
    const Wildmat::Result result = compiled.match(text);
    if (result == Wildmat::Result::kPoison) return Answer::kPoison;
    return answer_of(result == Wildmat::Result::kMatch);
  };
}

template <MircLookup kLookup>
CompiledPattern mirc(std::string_view pattern) {
  return [entry = std::string(pattern)](std::string_view text) {
    return answer_of(matcher::mirc_matches(kLookup, entry, text));
  };
}

CompiledPattern overlap(std::string_view pattern) {
  return [wildcard = std::string(pattern)](std::string_view text) {
    return answer_of(matcher::overlap(wildcard, text));
  };
}

constexpr auto kDialects = std::to_array<Dialect>({
    {"unreal32-mask", mask<Ircd::kUnreal32, Mask::Syntax::kPlain>},
    {"unreal6-mask", mask<Ircd::kUnreal6, Mask::Syntax::kPlain>},
    {"escaped-mask", mask<Ircd::kUnreal6, Mask::Syntax::kEscaped>},
    {"tre", regex<Ircd::kUnreal32>},
    {"pcre2", regex<Ircd::kUnreal6>},
    {"wildmat", wildmat<Wildmat::Syntax::kList>},
    {"wildmat-simple", wildmat<Wildmat::Syntax::kSimple>},
    {"wildmat-poison", wildmat<Wildmat::Syntax::kPoison>},
    {"mirc-level", mirc<MircLookup::kLevel>},
    {"mirc-ulist", mirc<MircLookup::kUlist>},
    {"mirc-ignore", mirc<MircLookup::kIgnore>},
    {"mirc-aop", mirc<MircLookup::kAop>},
    {"mirc-avoice", mirc<MircLookup::kAvoice>},
    {"mirc-protect", mirc<MircLookup::kProtect>},
    {"mirc-isban", mirc<MircLookup::kIsban>},
    {"overlap", overlap},
});

}  // namespace

std::string_view name_of(Answer answer) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"nomatch", "match", "poison", "undecided"});
  return kNames.at(static_cast<std::size_t>(answer));
}

const Dialect* dialect_named(std::string_view name) {
  const auto* const found = std::ranges::find(kDialects, name, &Dialect::name);
  return found == kDialects.end() ? nullptr : found;
}

std::vector<std::string_view> dialect_names() {
  std::vector<std::string_view> names(kDialects.size());
  std::ranges::transform(kDialects, names.begin(), &Dialect::name);
  return names;
}

}  // namespace highwater::rules
