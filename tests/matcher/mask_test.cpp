#include "matcher/mask.hpp"

#include <gtest/gtest.h>

#include <array>

#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

struct Case {
  std::string_view rule, mask, text;
  bool matches;
};

TEST(Mask, FollowsTheServersWildcardRules) {
  constexpr auto kCases = std::to_array<Case>({
      {"a star may match nothing", "ada*!*@*", "ada!a@example.net", true},
      {"a question mark needs a byte", "ada?!*@*", "ada!a@example.net", false},
      {"letter case is ignored", "*!*@*.EXAMPLE.net", "ada!a@dsl.example.net", true},
      {"the mask covers the whole host", "*!*@*.example", "ada!a@dsl.example.net", false},
      {"a backslash is no escape", "*\\*!*@*", "a\\da!a@example.net", true},
      {"brackets are no set", "[ab]*!*@*", "ada!a@example.net", false},
      {"brackets are not braces", "[a]!*@*", "{a}!a@example.net", false},
  });
  for (const Case& row : kCases) {
    EXPECT_EQ(Mask(row.mask).matches(row.text), row.matches) << row.rule;
  }
}

TEST(Mask, HasEscapesOnlyWhenAsked) {
  constexpr auto kCases = std::to_array<Case>({
      {"an escaped star is a star", "a\\*b", "a*b", true},
      {"an escaped star is no wildcard", "a\\*b", "axb", false},
      {"an escaped question mark is no wildcard", "a\\?", "ax", false},
      {"an escaped underscore still matches a space", "a\\_b", "a b", true},
      {"a final backslash matches nothing", "a\\", "a\\", false},
      {"after a real star, a final escaped one allows more text", "*a\\*", "xa*yz", true},
      {"without a real star it does not", "a\\*", "a*yz", false},
  });
  for (const Case& row : kCases) {
    const Mask mask(row.mask, Ircd::kUnreal6, Mask::Syntax::kEscaped);
    EXPECT_EQ(mask.matches(row.text), row.matches) << row.rule;
  }
}

TEST(Mask, GivesEveryRecordedAnswer) {
  for (const auto& [file, ircd] : {std::pair{"truth/match-unreal32-mask.jsonl", Ircd::kUnreal32},
                                   std::pair{"truth/match-unreal6-mask.jsonl", Ircd::kUnreal6}}) {
    const auto cases = testing::read_json_lines(testing::data_path(file));
    ASSERT_EQ(cases.size(), 2000U);
    for (const testing::Json& row : cases) {
      EXPECT_EQ(Mask(row.bytes("pattern"), ircd).matches(row.bytes("text")),
                row["result"].str() == "match")
          << file << ": " << row.bytes("pattern") << " on " << row.bytes("text");
    }
  }
}

TEST(Mask, PassesThePublicVectors) {
  const auto path = testing::public_path("parser-tests/mask-match.json");
  if (!std::filesystem::exists(path)) GTEST_SKIP() << path << " is absent";
  const testing::Json vectors = testing::read_json(path);
  for (const Ircd ircd : {Ircd::kUnreal32, Ircd::kUnreal6}) {
    for (const testing::Json& row : vectors["tests"].items()) {
      const Mask mask(row["mask"].str(), ircd);
      for (const auto& text : row["matches"].items()) EXPECT_TRUE(mask.matches(text.str()));
      for (const auto& text : row["fails"].items()) EXPECT_FALSE(mask.matches(text.str()));
    }
  }
}

}  // namespace
}  // namespace highwater::matcher
