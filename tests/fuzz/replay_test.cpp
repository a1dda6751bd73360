// Runs each target on its seeds and its kept findings, in any build.
#include <gtest/gtest.h>

#include "tests/fuzz/confined_rules.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::fuzz {
namespace {

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const auto& [name, run] : all_targets()) names.push_back(name);
  return names;
}

class FuzzTarget : public ::testing::TestWithParam<std::string> {};

TEST_P(FuzzTarget, TakesItsSeedsAndFindings) {
  const testing::TempDir folder;
  const testing::Run seeding =
      testing::run_shell("tests/fuzz/seeds " + GetParam() + " '" + folder.path().string() + "'");
  ASSERT_EQ(seeding.status, 0) << seeding.err;
  int count = 0;
  for (const auto& seed : std::filesystem::directory_iterator(folder.path())) {
    EXPECT_NO_THROW(all_targets().at(GetParam())(testing::read_file(seed))) << seed;
    ++count;
  }
  EXPECT_GT(count, 0);
}

INSTANTIATE_TEST_SUITE_P(Each, FuzzTarget, ::testing::ValuesIn(target_names()),
                         [](const auto& row) { return row.param; });

TEST(FuzzedRuleFile, IncludesNothingOutsideItsFolder) {
  const testing::TempDir other;
  const std::filesystem::path outside = other.write("outside.conf", "ban nick { mask x; };\n");
  const std::string beside = other.path().filename() / outside.filename();
  const auto includes = [](const std::string& name) {
    try {
      return !read_confined("include \"" + name + "\";\n\fban nick { mask x; };\n",
                            rules::RuleFlag::kRules, matcher::Ircd::kUnreal32)
                  .rules.empty();
    } catch (const model::Error&) {
      return false;
    }
  };
  EXPECT_TRUE(includes("more/*.conf"));
  for (const std::string& name : {outside.string(), "../" + beside, "more/.?/.*/" + beside}) {
    EXPECT_FALSE(includes(name)) << name;
  }
}

}  // namespace
}  // namespace highwater::fuzz
