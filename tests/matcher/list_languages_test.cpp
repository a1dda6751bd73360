// Wildmat, mIRC's look-ups and overlap.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "matcher/mirc.hpp"
#include "matcher/overlap.hpp"
#include "matcher/wildmat.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

using Index = MaskIndex::Index;
using Result = Wildmat::Result;
using Syntax = Wildmat::Syntax;
using testing::Json;

// One text in this many is also tried on the whole list, against the plain loop.
constexpr Index kLoopEvery = 25;

std::vector<Json> recorded(const std::string& dialect) {
  return testing::read_json_lines(testing::data_path("truth/match-" + dialect + ".jsonl"));
}

bool holds(const std::vector<Index>& list, Index i) { return std::ranges::binary_search(list, i); }

Result result_in(const WildmatSet::Found& found, Index i) {
  if (holds(found.poisoned, i)) return Result::kPoison;
  return holds(found.matches, i) ? Result::kMatch : Result::kNoMatch;
}

TEST(Wildmat, FollowsInnsRules) {
  struct Case {
    std::string_view rule, expression, text;
    Syntax syntax;
    Result result;
  };
  using enum Wildmat::Result;
  constexpr auto kCases = std::to_array<Case>({
      {"case counts", "comp.*", "Comp.lang.c", Syntax::kList, kNoMatch},
      {"the last pattern decides", "!comp.*,*", "comp.lang.c", Syntax::kList, kMatch},
      {"a negation alone matches nothing", "!a", "b", Syntax::kList, kNoMatch},
      {"@ marks poison", "*,@alt.*", "alt.test", Syntax::kPoison, kPoison},
      {"elsewhere @ is plain", "@a", "@a", Syntax::kList, kMatch},
      {"a simple pattern is not split", "a,b", "a,b", Syntax::kSimple, kMatch},
      {"? is one character", "?", "\xC3\xA9", Syntax::kSimple, kMatch},
      {"a set compares values", "[\xC3\xA9]", "\xE9", Syntax::kSimple, kMatch},
      {"a star does not stop inside a character", "*\xA9", "\xC3\xA9", Syntax::kSimple, kNoMatch},
      {"an escaped bracket works alone", "\\[a", "[a", Syntax::kSimple, kMatch},
      {"but is left open for the splitter", "\\[a,*", "[a", Syntax::kList, kNoMatch},
      {"a final comma adds the empty pattern", "a,", "", Syntax::kList, kMatch},
  });
  for (const Case& row : kCases) {
    EXPECT_EQ(Wildmat(row.expression, row.syntax).match(row.text), row.result) << row.rule;
  }
}

TEST(Wildmat, GivesEveryRecordedAnswerAloneAndInASet) {
  for (const auto& [dialect, syntax] :
       {std::pair{"wildmat-simple", Syntax::kSimple}, std::pair{"wildmat", Syntax::kList},
        std::pair{"wildmat-poison", Syntax::kPoison}}) {
    const std::vector<Json> cases = recorded(dialect);
    ASSERT_EQ(cases.size(), 2000U);
    std::vector<Wildmat> wildmats;
    wildmats.reserve(cases.size());
    for (const Json& row : cases) wildmats.emplace_back(row.bytes("pattern"), syntax);
    const WildmatSet set(wildmats);
    WildmatSet::Found found;
    for (Index i = 0; i < cases.size(); ++i) {
      const std::string text = cases[i].bytes("text");
      const std::string& word = cases[i]["result"].str();
      const Result expected = word == "match"    ? Result::kMatch
                              : word == "poison" ? Result::kPoison
                                                 : Result::kNoMatch;
      EXPECT_EQ(wildmats[i].match(text), expected) << dialect << ":" << i + 1;
      set.find_all(text, found);
      EXPECT_EQ(result_in(found, i), expected) << dialect << ":" << i + 1;
      for (Index other = 0; i % kLoopEvery == 0 && other < cases.size(); ++other) {
        ASSERT_EQ(result_in(found, other), wildmats[other].match(text)) << dialect << ": " << text;
      }
    }
  }
}

TEST(Mirc, GivesEveryLabelledAnswerAloneAndInASet) {
  using enum MircLookup;
  for (const auto& [dialect, lookup] :
       {std::pair{"mirc-level", kLevel}, std::pair{"mirc-ulist", kUlist},
        std::pair{"mirc-ignore", kIgnore}, std::pair{"mirc-aop", kAop},
        std::pair{"mirc-avoice", kAvoice}, std::pair{"mirc-protect", kProtect},
        std::pair{"mirc-isban", kIsban}}) {
    const std::vector<Json> cases = recorded(dialect);
    ASSERT_EQ(cases.size(), 1500U);
    std::vector<std::string> entries;
    entries.reserve(cases.size());
    for (const Json& row : cases) entries.push_back(row.bytes("pattern"));
    const MircSet set(lookup, entries);
    std::vector<Index> hits;
    for (Index i = 0; i < cases.size(); ++i) {
      const std::string input = cases[i].bytes("text");
      const bool expected = cases[i]["result"].str() == "match";
      EXPECT_EQ(mirc_matches(lookup, entries[i], input), expected) << dialect << ":" << i + 1;
      set.find_all(input, hits);
      EXPECT_EQ(holds(hits, i), expected) << dialect << ":" << i + 1;
      for (Index other = 0; i % kLoopEvery == 0 && other < cases.size(); ++other) {
        ASSERT_EQ(holds(hits, other), mirc_matches(lookup, entries[other], input))
            << dialect << ": " << entries[other] << " on " << input;
      }
    }
  }
}

TEST(Overlap, GivesEveryComputedAnswerEitherWayRound) {
  const std::vector<Json> cases = recorded("overlap");
  ASSERT_EQ(cases.size(), 2000U);
  for (const Json& row : cases) {
    const std::string a = row.bytes("pattern");
    const std::string b = row.bytes("text");
    EXPECT_EQ(overlap(a, b), row["result"].str() == "match") << a << " and " << b;
    EXPECT_EQ(overlap(b, a), row["result"].str() == "match") << b << " and " << a;
  }
}

}  // namespace
}  // namespace highwater::matcher
