// Holds `FilterSet` and `BadwordSet` equal to their plain loops.
// Input: a byte that picks the set and the server, patterns a line each, an empty line, and texts.
#include "matcher/badword_set.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

using matcher::Outcome;
using Hits = std::vector<matcher::FilterSet::Hit>;

template <class Set, class Pattern>
void compare(const Pieces& sources, const Pieces& texts, matcher::Ircd ircd) {
  std::vector<Pattern> patterns;
  for (const std::string_view source : sources) {
    try {
      patterns.emplace_back(source, ircd);
    } catch (const matcher::PatternError&) {
      // The target for patterns looks at refusals.
    }
  }
  Hits hits;
  typename Set::Scanner(Set(patterns)).find_all(texts.all(), hits);

  auto next = hits.begin();
  for (std::uint32_t text = 0; text < texts.all().size(); ++text) {
    for (std::uint32_t filter = 0; filter < patterns.size(); ++filter) {
      const bool is_hit = next != hits.end() && next->text == text && next->filter == filter;
      const Outcome found = is_hit ? next++->outcome : Outcome::kNoMatch;
      const Outcome expected = patterns[filter].search(texts.all()[text]);
      if (found == expected) continue;
      require(false, "the set answers as its loop does, for pattern " + patterns[filter].pattern() +
                         " on text " + std::to_string(text + 1));
    }
  }
  require(next == hits.end(), "hits are in order");
}

void run(std::string_view input) {
  const unsigned choice = take_choice(input);
  const Pieces patterns(take_until(input, "\n\n"));
  const Pieces texts(input);
  if (choice / 2 % 2 == 0) {
    compare<matcher::FilterSet, matcher::Regex>(patterns, texts, ircd_of(choice));
  } else {
    compare<matcher::BadwordSet, matcher::Badword>(patterns, texts, ircd_of(choice));
  }
}

const Target kTarget("filter_sets", run);

}  // namespace
}  // namespace highwater::fuzz
