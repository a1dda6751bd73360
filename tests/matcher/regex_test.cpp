#include "matcher/regex.hpp"

#include <gtest/gtest.h>

#include <array>
#include <clocale>
#include <optional>
#include <tuple>
#include <utility>

#include "matcher/badword_set.hpp"
#include "matcher/filter_set.hpp"
#include "matcher/formatting.hpp"
#include "tests/matcher/random_regex.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::matcher {
namespace {

using Hits = std::vector<FilterSet::Hit>;
using Texts = std::vector<std::string>;

constexpr Ircd kTre = Ircd::kUnreal32;
constexpr Ircd kPcre2 = Ircd::kUnreal6;
constexpr std::array kBoth = {kTre, kPcre2};

std::string times(std::size_t count, std::string_view piece) {
  std::string all;
  while (count-- > 0) all += piece;
  return all;
}

template <typename Pattern = Regex>
std::optional<Pattern> compile(std::string_view pattern, Ircd ircd) {
  try {
    return Pattern(pattern, ircd);
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

template <typename Set = FilterSet, typename Pattern = Regex>
Hits through_set(const std::vector<Pattern>& patterns, const Texts& texts) {
  Hits hits;
  typename Set::Scanner(Set(patterns))
      .find_all(std::vector<std::string_view>(texts.begin(), texts.end()), hits);
  return hits;
}

template <typename Set, typename Pattern>
void expect_set_equals_loop(const std::vector<Pattern>& patterns, const Texts& texts) {
  const Hits hits = through_set<Set>(patterns, texts);
  auto hit = hits.begin();
  for (std::size_t text = 0; text < texts.size(); ++text) {
    for (std::size_t filter = 0; filter < patterns.size(); ++filter) {
      const bool is_hit = hit != hits.end() && hit->text == text && hit->filter == filter;
      ASSERT_EQ(is_hit ? hit++->outcome : Outcome::kNoMatch, patterns[filter].search(texts[text]))
          << patterns[filter].pattern() << " on " << texts[text];
    }
  }
  EXPECT_TRUE(hit == hits.end());
}

template <typename Set, typename Pattern>
void expect_random_sets_equal_loop(unsigned rounds) {
  for (const Ircd ircd : kBoth) {
    for (unsigned seed = 0; seed < rounds; ++seed) {
      testing::RandomRegex random(seed);
      std::vector<Pattern> patterns;
      while (patterns.size() < 1 + seed % 20) {
        if (auto made = compile<Pattern>(random.pattern(), ircd)) patterns.push_back(*made);
      }
      Texts texts(150);
      for (std::string& text : texts) text = random.text();
      expect_set_equals_loop<Set>(patterns, texts);
    }
  }
}

TEST(Formatting, IsStrippedAsEachServerDoes) {
  struct Case {
    std::string_view rule, text, in_32, in_6;
  };
  constexpr auto kCases = std::to_array<Case>({
      {"both know four styles", "\002a\017b\026c\037", "abc", "abc"},
      {"6 knows three more", "\021a\035\036", "\021a\035\036", "a"},
      {"6 knows the zero-width space", "a\u200B\u2014", "a\u200B\u2014", "a\u2014"},
      {"a colour has two digits at most", "w\037\037in \003045 prizes", "win 5 prizes",
       "win 5 prizes"},
      {"a comma needs a digit in 6", "\0034,a", "a", ",a"},
      {"6 takes one comma", "\0031,2,3a", "a", ",3a"},
      {"6 needs a digit before the comma", "\003,4a", "a", ",4a"},
      {"a background has two digits at most", "\00312,345", "5", "5"},
      {"a colour may end the text", "a\003", "a", "a"},
      {"a hex colour has six digits", "\004ff00AA0x", "0x", "0x"},
      {"only its last group needs all six", "\004f,00ff00x", "x", "x"},
      {"a short one is text", "\004ff0000,ffx", "ff0000,ffx", "ff0000,ffx"},
      {"unless it ends the text", "x\004ff", "x", "x"},
      {"other control bytes stay", "\001ACTION\ta\001", "\001ACTION\ta\001", "\001ACTION\ta\001"},
  });
  std::string buffer;
  for (const Case& row : kCases) {
    EXPECT_EQ(strip_formatting(row.text, kTre, buffer), row.in_32) << row.rule;
    EXPECT_EQ(strip_formatting(row.text, kPcre2, buffer), row.in_6) << row.rule;
  }
}

TEST(Formatting, IsFoundAtEveryOffsetAndPlainTextIsNotCopied) {
  std::string buffer;
  for (std::size_t size = 0; size < 70; ++size) {
    const std::string plain(size, 'x');
    EXPECT_EQ(strip_formatting(plain, kPcre2, buffer).data(), plain.data());
    for (std::size_t at = 0; at <= size; ++at) {
      for (const char* code : {"\037", "\u200B"}) {
        EXPECT_EQ(strip_formatting(std::string(plain).insert(at, code), kPcre2, buffer), plain);
      }
    }
  }
}

TEST(Regex, GivesEveryRecordedAnswerAloneAndInASet) {
  for (const auto& [file, ircd] :
       {std::pair{"truth/match-tre.jsonl", kTre}, std::pair{"truth/match-pcre2.jsonl", kPcre2}}) {
    const auto cases = testing::read_json_lines(testing::data_path(file));
    ASSERT_EQ(cases.size(), 2800U);
    std::vector<Regex> filters;
    Texts texts;
    for (const testing::Json& row : cases) {
      const std::string text = row.bytes("text");
      const auto regex = compile(row.bytes("pattern"), ircd);
      const std::array kNames = {"nomatch", "match", "undecided"};
      EXPECT_EQ(regex ? kNames.at(static_cast<int>(regex->search(text))) : "error",
                row["result"].str())
          << file << ": " << row.bytes("pattern") << " on " << text;
      if (!regex) continue;
      filters.push_back(*regex);
      texts.push_back(text);
      if (filters.size() < 40) continue;
      expect_set_equals_loop<FilterSet>(std::exchange(filters, {}), std::exchange(texts, {}));
    }
    expect_set_equals_loop<FilterSet>(filters, texts);
  }
}

TEST(Regex, KeepsEachServersQuirksAndBudgets) {
  struct Case {
    std::string_view rule;
    Ircd ircd;
    std::string pattern, text;
    Outcome outcome;
  };
  using enum Outcome;
  const std::string nine_groups = times(8, "(a)") + "(b)?";
  const std::vector<Case> cases = {
      {"the server's TRE knows ascii", kTre, "^[[:ascii:]]+$", "a\177", kMatch},
      {"and can negate it", kTre, "[^[:ascii:]]", "abc", kNoMatch},
      {"outside a set it is letters", kTre, "^[:ascii:]$", "x", kNoMatch},
      {"an open count allows one too many", kTre, "^a{,2}b", "aaab", kMatch},
      {"a match may be approximate", kTre, "(spam){~1}", "spim", kMatch},
      {"overlapping members are not all excluded", kTre, "x[^a-cb-e]x", "xdx", kMatch},
      {"a bare flag takes the bracket", kTre, "^(x(?-i)a)+$", "xaaa", kMatch},
      {"a run is found by reference", kTre, R"((.)\1{9})", "no" + times(10, "!"), kMatch},
      {"eight groups fit", kPcre2, nine_groups, "aaaaaaaa", kMatch},
      {"a ninth does not", kPcre2, nine_groups, "aaaaaaaab", kNoMatch},
      {"\\W takes a wide character", kPcre2, R"(a\Wb)", "aéb", kMatch},
      {"so do \\S and \\D", kPcre2, R"(^\S\D$)", "éя", kMatch},
      {"a repeat after a choice is tried", kPcre2, "(a|).*ab", "abc", kMatch},
      {"also by an outline", kTre, "(ab|a)[b-z]*bc", "abc", kMatch},
      {"the Kelvin sign is a k", kPcre2, "kelvin", "\u212Aelvin", kMatch},
      {"a letter may have three cases", kPcre2, "σοφός", "ΣΟΦΌσ", kMatch},
      {"a wide run ignores case", kPcre2, R"((.)\1{3})", "яЯяЯ", kMatch},
      {"a tab is a space", kPcre2, R"(free\s+money)", "free\t money", kMatch},
      {"a long text has room", kPcre2, "^(a|b)*$", times(5000, "a"), kMatch},
      {"a stall is no miss", kTre, R"((xx?)+\1y)", times(400, "x") + " xxy", kUndecided},
      {"nor is it here", kPcre2, R"((xx?)+\1y)", times(400, "x") + " xxy", kUndecided},
      {"TRE tries a letter twice in this set", kTre, R"(([a-zA-Z]+) \1)", times(60, "a") + "! b b",
       kUndecided},
      {"it goes on after a match", kTre, R"((a|aa)+\1)", times(400, "a"), kUndecided},
      {"it goes on after a false end", kTre, R"(^.*!.|(a|aa)+\1b)", "-" + times(90, "a") + " aab!",
       kUndecided},
      {"a reference in its own group crashes it", kTre, R"((?:(.*\1?)ab)*-)", "abab-", kUndecided},
      {"its stack is bounded", kTre, R"((b)?(a|.)*\1c)", times(200'000, "a") + "c", kUndecided},
      {"a stall on what cannot match is a miss", kTre, R"((a|aa)+\1b)", times(400, "a"), kNoMatch},
      {"here too", kPcre2, "^(a+)+$", times(40, "a") + "!", kNoMatch},
      {"without references TRE is linear", kTre, "(xx?)+y", times(400, "x") + " xy", kMatch},
  };
  for (const Case& row : cases) {
    SCOPED_TRACE(row.rule);
    const Regex regex(row.pattern, row.ircd);
    EXPECT_EQ(regex.search(row.text), row.outcome);
    expect_set_equals_loop<FilterSet>(std::vector{regex}, {row.text});
  }
}

TEST(Regex, ReadsBytesInAnyLocale) {
  const locale_t utf8 = newlocale(LC_ALL_MASK, "C.UTF-8", nullptr);
  if (utf8 == nullptr) GTEST_SKIP() << "there is no UTF-8 locale";
  const locale_t before = uselocale(utf8);
  EXPECT_EQ(Regex("spam", kTre).search("\xE9 spam"), Outcome::kMatch);
  EXPECT_EQ(uselocale(before), utf8);
  freelocale(utf8);
}

TEST(Regex, SaysWhereAPatternIsWrongAndHowToMendIt) {
  struct Case {
    std::vector<Ircd> ircds;
    std::string pattern;
    std::size_t offset;
    std::string_view cause, help;
  };
  const std::vector both = {kTre, kPcre2};
  constexpr std::string_view kTooLarge = "this pattern is too large to run safely";
  const std::vector<Case> cases = {
      {both, "free (money|coins now", 5, "this group is never closed", R"(write "\(")"},
      {both, R"((a)\((b[(](c))", 5, "this group is never closed", "add"},
      {both, "a[[:digit:]b", 1, "this set is never closed", R"(add "]")"},
      {both, "ab\\", 2, "the pattern ends in a backslash", "literal backslash"},
      {both, "a{3,2}b", 1, "this count ends below its start", "smaller number first"},
      {both, "a[bz-a]", 3, "this range ends below its start", "swap its ends"},
      {both, "a[[:isdigit:]]", 2, "there is no class of this name", "[[:digit:]]"},
      {both, R"((a)\2b)", 3, "this refers to a group that the pattern does not have", "from 1"},
      {both, R"(a\\))", 3, "this bracket closes no group", "literal bracket"},
      {{kTre}, "a{x}", 1, "this is not a count", "literal brace"},
      {{kTre}, "ab{1 2}", 2, "this is not a count", "literal brace"},
      {{kTre}, "a{256}", 1, "TRE allows no count above 255", "split"},
      {{kTre}, "a++", 2, "TRE does not allow a repeat straight after another", "group"},
      {{kTre}, "a(?=b)", 1, "TRE has no group of this kind", "UnrealIRCd 6"},
      {{kTre}, "[a-c-e]", 4, "this dash is not part of a range", "first or last"},
      {{kTre}, "[[.a.]]", 1, "TRE has no collating elements or equivalence classes", "itself"},
      {{kTre}, "a\\x{" + times(40, "0") + "}", 1, "this is not a character in hex", "\\x41"},
      {{kTre}, "((a{100}){100}){10}", 9, kTooLarge, "lower the counts"},
      {{kTre}, "((a?){50}){50}", 10, kTooLarge, "lower the counts"},
      {{kTre}, "a{99999999999,}", 1, kTooLarge, "lower the counts"},
      {{kTre}, "(a{255}b{255}){~1}", 14, kTooLarge, "lower the counts"},
      {{kTre}, "(a{~1}){2}", 7, "TRE crashes on a count around an approximate match", "copies"},
      {{kTre},
       R"((a){~1}\1)",
       3,
       "TRE does not allow approximate matching beside a back-reference",
       "remove"},
      {{kTre}, times(5000, "("), 99, "this is nested too deeply to run safely", "levels"},
      {{kPcre2}, "((ab){999}){999}", 0, kTooLarge, "lower the counts"},
      {{kPcre2}, "*free*", 0, "this repeat follows nothing that can be repeated", R"(".*")"},
      {{kPcre2}, "a[:digit:]", 1, "this class is outside a set", "double the brackets"},
      {{kPcre2}, "caf\xE9!!", 3, "this byte is not UTF-8", "save the pattern as UTF-8"},
      {{kPcre2}, "a\\yb", 2, "unrecognized character follows \\", "pcre2pattern"},
  };
  for (const Case& row : cases) {
    for (const Ircd ircd : row.ircds) {
      SCOPED_TRACE(row.pattern.substr(0, 40) + (ircd == kTre ? " in TRE" : " in PCRE2"));
      try {
        const Regex regex(row.pattern, ircd);
        ADD_FAILURE() << "it was accepted";
      } catch (const PatternError& error) {
        EXPECT_EQ(error.what(), row.cause);
        EXPECT_EQ(error.offset(), row.offset);
        EXPECT_NE(error.help().find(row.help), std::string::npos) << error.help();
      }
    }
  }
}

TEST(FilterSet, AnswersAsThePlainLoopDoes) { expect_random_sets_equal_loop<FilterSet, Regex>(100); }

TEST(FilterSet, FindsAMatchAtEveryOffset) {
  // A short literal, a long one, a choice, and one that needs its whole outline.
  constexpr std::array kPatterns = {"spam", "eggs and more bacon", "(ham|jam)!", "[a-z]{6}[0-9]+"};
  constexpr std::array kPlants = {"SpAm", "Eggs and more bacon", "jam!", "qwerty7"};
  std::vector<Regex> filters;
  for (FilterSet::Index count = 1; count <= kPatterns.size(); ++count) {
    filters.emplace_back(kPatterns.at(count - 1), kBoth.at(count % 2));
    FilterSet::Scanner scanner{FilterSet(filters)};
    Hits hits;
    for (FilterSet::Index filter = 0; filter < count; ++filter) {
      const std::string_view plant = kPlants.at(filter);
      const Hits expected = {{0, filter, Outcome::kMatch}};
      for (std::size_t size = plant.size(); size <= 300; ++size) {
        for (std::size_t at = 0; at + plant.size() <= size; ++at) {
          const std::string text = std::string(size, '-').replace(at, plant.size(), plant);
          scanner.find_all(std::array<std::string_view, 1>{text}, hits);
          ASSERT_TRUE(hits == expected) << text;
        }
      }
    }
  }
}

TEST(FilterSet, KeepsTextsApartAcrossBuffers) {
  Texts texts;
  for (std::size_t index = 0; index < 3000; ++index) {
    texts.insert(texts.end(), {times(index % 50, "-") + "sp", "am", "", "abcdefg", "spam spam"});
  }
  texts.insert(texts.begin() + 7000, times(100'000, "-") + "spam");
  const std::vector<Regex> filters = {{"spam", kTre}, {"^[a-z]{7}$", kPcre2}, {"^$", kTre}};
  EXPECT_EQ(through_set(filters, texts).size(), 9001U);
  expect_set_equals_loop<FilterSet>(filters, texts);
  EXPECT_TRUE(through_set({}, texts).empty());
  EXPECT_TRUE(through_set(filters, {}).empty());
}

TEST(FilterSet, SaysWhichFiltersAreTriedOnEveryText) {
  constexpr auto kCases = std::to_array<std::pair<std::string_view, bool>>({
      {"free.*money", true},
      {"v[i1]agr[a4]|cialis", true},
      {"[a-z]{30}", true},
      {R"(\d{3}\W\d{4})", true},
      {"бесплатно", true},
      {"spam|", false},
      {".{200}", false},
      {R"((.)\1{9})", false},
  });
  for (const Ircd ircd : kBoth) {
    for (const auto& [pattern, is_prefiltered] : kCases) {
      EXPECT_EQ(FilterSet(std::array{Regex(pattern, ircd)}).is_prefiltered(0), is_prefiltered)
          << pattern;
    }
  }
}

/// The `regex "..."` lines of 3.2, or the `match '...'` lines of 6 that follow `match-type regex`.
std::vector<Regex> read_shipped_filters(const std::string& conf, Ircd ircd) {
  const std::string_view key = ircd == kTre ? "regex \"" : "match-type regex;";
  std::vector<Regex> filters;
  for (std::size_t at = 0; (at = conf.find(key, at)) != std::string::npos;) {
    const char quote = ircd == kTre ? '"' : '\'';
    std::string pattern;
    for (at = conf.find(quote, at) + 1; conf.at(at) != quote; ++at) {
      if (conf[at] == '\\' && (conf[at + 1] == '\\' || conf[at + 1] == '"')) ++at;
      pattern += conf[at];
    }
    filters.emplace_back(pattern, ircd);
  }
  return filters;
}

TEST(FilterSet, PrefiltersTheFiltersThatTheServersShip) {
  for (const auto& [folder, ircd, count] :
       {std::tuple{"unrealircd/3.2", kTre, 27U}, std::tuple{"unrealircd/6", kPcre2, 8U}}) {
    const auto path = testing::public_path(folder) / "spamfilter.conf";
    if (!std::filesystem::exists(path)) GTEST_SKIP() << path << " is absent";
    const std::vector<Regex> filters = read_shipped_filters(testing::read_file(path), ircd);
    ASSERT_EQ(filters.size(), count);
    const FilterSet set(filters);
    for (FilterSet::Index index = 0; index < count; ++index) {
      EXPECT_TRUE(set.is_prefiltered(index)) << filters[index].pattern();
    }
    EXPECT_EQ(through_set(filters, {"hello", "!login Wasszup!"}).size(), 1U);
  }
}

TEST(Badword, ReplacesWholeWordsOrWhatAnExpressionMatches) {
  struct Case {
    std::string_view rule, word, text, censored;
  };
  constexpr auto kCases = std::to_array<Case>({
      {"a word is whole, in any case", "darn", "DARN, darned darn", "#, darned #"},
      {"an underscore separates words", "darn", "a_darn_b", "a_#_b"},
      {"digits and high bytes do not", "darn", "darn1 darné", "darn1 darné"},
      {"high bytes have no case", "café", "CAFé CAFÉ", "# CAFÉ"},
      {"a star allows more before", "*darn", "godarn darned", "# darned"},
      {"or after", "darn*", "godarn darned", "godarn #"},
      {"the whole word goes, once", "*darn*", "a godarndarned b", "a # b"},
      {"an expression replaces only its match", "d[a4]rn", "god4rned DARN", "go#ed #"},
      {"a space makes an expression", "oh no", "ooh nooo", "o#oo"},
      {"an expression is on bytes", "a..b", "aéb", "#"},
      {"each search starts afresh", "^ab", "abab ab", "## ab"},
      {"an empty match ends the search", "x?", "xax", "#ax"},
  });
  std::string censored;
  for (const Ircd ircd : kBoth) {
    for (const Case& row : kCases) {
      const Badword badword(row.word, ircd);
      const Outcome expected = row.text == row.censored ? Outcome::kNoMatch : Outcome::kMatch;
      EXPECT_EQ(badword.search(row.text), expected) << row.rule;
      EXPECT_EQ(badword.replace(row.text, "#", censored), expected) << row.rule;
      EXPECT_EQ(censored, row.censored) << row.rule;
      expect_set_equals_loop<BadwordSet>(std::vector{badword}, {std::string(row.text)});
    }
  }
}

TEST(Badword, IsRefusedOrUndecidedAsAFilterIs) {
  for (const Ircd ircd : kBoth) {
    for (const char* word : {"", "*", "**", "da(rn"}) {
      EXPECT_THROW(Badword(word, ircd), PatternError) << word;
    }
    const std::string text = times(400, "x") + " xxy";
    std::string censored;
    EXPECT_EQ(Badword(R"((xx?)+\1y)", ircd).replace(text, "#", censored), Outcome::kUndecided);
    EXPECT_EQ(censored, text);
  }
}

TEST(BadwordSet, AnswersAsThePlainLoopDoes) {
  expect_random_sets_equal_loop<BadwordSet, Badword>(40);
}

}  // namespace
}  // namespace highwater::matcher
