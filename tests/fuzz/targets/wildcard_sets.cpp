// Holds `MaskSet`, `WildmatSet` and `MircSet` equal to their plain loops.
// Input: a byte that picks each one's syntax, patterns a line each, an empty line, and texts.
#include "matcher/mask_set.hpp"
#include "matcher/mirc.hpp"
#include "matcher/wildmat.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

using matcher::Mask;
using matcher::Wildmat;
using Indices = std::vector<std::uint32_t>;

template <class Pattern, class Test>
Indices plain_loop(const std::vector<Pattern>& patterns, Test test) {
  Indices hits;
  for (std::uint32_t i = 0; i < patterns.size(); ++i) {
    if (test(patterns[i])) hits.push_back(i);
  }
  return hits;
}

void compare_masks(const Pieces& patterns, const Pieces& texts, unsigned choice) {
  std::vector<Mask> masks;
  for (const std::string_view pattern : patterns) {
    masks.emplace_back(pattern, ircd_of(choice), static_cast<Mask::Syntax>(choice / 2 % 2));
  }
  const matcher::MaskSet set(masks);
  Indices hits;
  for (const std::string_view text : texts) {
    set.find_all(text, hits);
    require(hits == plain_loop(masks, [&](const Mask& mask) { return mask.matches(text); }),
            "MaskSet answers as its loop does");
  }
}

void compare_wildmats(const Pieces& patterns, const Pieces& texts, Wildmat::Syntax syntax) {
  std::vector<Wildmat> wildmats;
  for (const std::string_view pattern : patterns) wildmats.emplace_back(pattern, syntax);
  const matcher::WildmatSet set(wildmats);
  matcher::WildmatSet::Found found;
  for (const std::string_view text : texts) {
    const auto giving = [&](Wildmat::Result result) {
      return plain_loop(wildmats, [&](const Wildmat& one) { return one.match(text) == result; });
    };
    set.find_all(text, found);
    require(found.matches == giving(Wildmat::Result::kMatch) &&
                found.poisoned == giving(Wildmat::Result::kPoison),
            "WildmatSet answers as its loop does");
  }
}

void compare_mirc_lists(const Pieces& patterns, const Pieces& texts, matcher::MircLookup lookup) {
  const matcher::MircSet set(lookup, {patterns.begin(), patterns.end()});
  Indices hits;
  for (const std::string_view text : texts) {
    const auto finds = [&](std::string_view entry) { return mirc_matches(lookup, entry, text); };
    set.find_all(text, hits);
    require(hits == plain_loop(patterns.all(), finds), "MircSet answers as its loop does");
  }
}

void run(std::string_view input) {
  const unsigned choice = take_choice(input);
  const Pieces patterns(take_until(input, "\n\n"));
  const Pieces texts(input);
  compare_masks(patterns, texts, choice);
  compare_wildmats(patterns, texts, static_cast<Wildmat::Syntax>(choice % 3));
  compare_mirc_lists(patterns, texts, static_cast<matcher::MircLookup>(choice % 7));
}

const Target kTarget("wildcard_sets", run);

}  // namespace
}  // namespace highwater::fuzz
