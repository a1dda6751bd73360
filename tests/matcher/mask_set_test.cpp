#include "matcher/mask_set.hpp"

#include <gtest/gtest.h>

#include <random>

#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

std::vector<MaskSet::Index> plain_loop(const std::vector<Mask>& masks, std::string_view text) {
  std::vector<MaskSet::Index> hits;
  for (MaskSet::Index i = 0; i < masks.size(); ++i) {
    if (masks[i].matches(text)) hits.push_back(i);
  }
  return hits;
}

std::string random_text(std::mt19937& random, std::size_t longest) {
  constexpr std::string_view kAlphabet = "aabbAB_ .!@\\\n*?\xE9";
  std::string text(random() % (longest + 1), ' ');
  for (char& c : text) c = kAlphabet[random() % kAlphabet.size()];
  return text;
}

// Masks cut from the texts match often, at every gram size.
std::string mask_from(std::mt19937& random, std::string text) {
  for (auto cuts = random() % 4; cuts > 0 && !text.empty(); --cuts) {
    const std::size_t at = random() % text.size();
    const bool star = random() % 3 != 0;
    text.replace(at, star ? random() % 30 : 1, star ? "*" : "?");
  }
  return text;
}

TEST(MaskSet, AnswersAsThePlainLoopDoes) {
  std::mt19937 random(7);
  std::size_t matches = 0;
  for (int round = 0; round < 120; ++round) {
    std::vector<std::string> texts(40);
    for (std::string& text : texts) text = random_text(random, round % 10 == 0 ? 300 : 40);
    std::vector<Mask> masks;
    for (auto count = 1 + random() % 200; count > 0; --count) {
      masks.emplace_back(mask_from(random, texts[random() % texts.size()]),
                         round % 2 == 0 ? Ircd::kUnreal32 : Ircd::kUnreal6,
                         round % 3 == 0 ? Mask::Syntax::kEscaped : Mask::Syntax::kPlain);
    }
    const MaskSet set(masks);
    std::vector<MaskSet::Index> hits;
    for (const std::string& text : texts) {
      set.find_all(text, hits);
      ASSERT_EQ(hits, plain_loop(masks, text)) << "round " << round << ": " << text;
      matches += hits.size();
    }
  }
  EXPECT_GT(matches, 10000U);
}

TEST(MaskSet, GivesEveryRecordedAnswer) {
  for (const auto& [file, ircd] : {std::pair{"truth/match-unreal32-mask.jsonl", Ircd::kUnreal32},
                                   std::pair{"truth/match-unreal6-mask.jsonl", Ircd::kUnreal6}}) {
    const auto cases = testing::read_json_lines(testing::data_path(file));
    std::vector<Mask> masks;
    masks.reserve(cases.size());
    for (const testing::Json& row : cases) masks.emplace_back(row.bytes("pattern"), ircd);
    const MaskSet set(masks);
    std::vector<MaskSet::Index> hits;
    for (MaskSet::Index i = 0; i < cases.size(); ++i) {
      set.find_all(cases[i].bytes("text"), hits);
      EXPECT_EQ(std::binary_search(hits.begin(), hits.end(), i),
                cases[i]["result"].str() == "match")
          << file << ":" << i + 1;
    }
  }
}

TEST(MaskSet, FindsNothingInAnEmptyList) {
  std::vector<MaskSet::Index> hits{3};
  MaskSet({}).find_all("ada!a@example.net", hits);
  EXPECT_TRUE(hits.empty());
}

}  // namespace
}  // namespace highwater::matcher
