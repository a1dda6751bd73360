// What a list of spamfilters costs to compile and to scan with, by its length and its dialect.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "matcher/filter_set.hpp"
#include "matcher/formatting.hpp"

namespace highwater::matcher {
namespace {

constexpr std::size_t kVocabulary = 20000;
constexpr std::size_t kMessages = 100000;
constexpr std::size_t kMessagesPerCall = 4000;
constexpr std::size_t kMessagesChecked = 200;

// Each `%` is a word. The last shapes have no literal of their own.
constexpr auto kShapes = std::to_array<std::string_view>({
    "%.*%",
    R"(%\s+%)",
    R"(%\s+[a-z0-9]{2,8}\.%)",
    "(%|%) (your )?%",
    R"(https?://(www\.)?%\.(com|net|org))",
    R"(^!% ([0-9]{1,3}\.){3}[0-9]{1,3})",
    R"(%[-_a-z0-9]*\.(exe|scr|vbs))",
    "% [0-9]+ (a|per) %",
});
constexpr auto kShapesWithoutLiterals =
    std::to_array<std::string_view>({R"((.)\1{9})", "[a-z0-9]{32}", "^[a-z]+[0-9]{4}$"});

/// Where the words of the filters come from.
enum class Words { kRare, kCommon, kRareAndNoLiterals };

/// Invented chat in which, as in English, a word of rank n has a share of about 1/n.
class Chat {
 public:
  Chat() {
    for (std::size_t rank = 0; rank < kVocabulary; ++rank) {
      words_.push_back(invent_word(rank < 50 ? 2 + random_() % 3 : 4 + random_() % 5));
    }
  }

  std::vector<std::string> make_messages() {
    std::uniform_real_distribution<double> exponent;
    std::vector<std::string> messages(kMessages);
    for (std::string& message : messages) {
      for (std::size_t count = 3 + random_() % 22; count > 0; --count) {
        message += words_[static_cast<std::size_t>(std::pow(kVocabulary, exponent(random_))) - 1];
        message += count == 1 ? '.' : ' ';
      }
    }
    return messages;
  }

  std::vector<std::string> make_patterns(std::size_t count, Words words) {
    std::vector<std::string> patterns;
    if (words == Words::kRareAndNoLiterals) {
      patterns.assign(kShapesWithoutLiterals.begin(), kShapesWithoutLiterals.end());
    }
    while (patterns.size() < count) {
      std::string pattern;
      for (const char c : kShapes.at(patterns.size() % kShapes.size())) {
        if (c != '%') {
          pattern += c;
        } else {
          pattern += words == Words::kCommon ? words_[50 + random_() % 1000]
                                             : invent_word(5 + random_() % 4);
        }
      }
      patterns.push_back(std::move(pattern));
    }
    return patterns;
  }

 private:
  std::string invent_word(std::size_t length) {
    constexpr std::string_view kLetters = "eeeeetttaaaoooiiinnnssshhrrddllcumwfgypbvk";
    std::string word(length, ' ');
    for (char& c : word) c = kLetters[random_() % kLetters.size()];
    return word;
  }

  std::mt19937 random_{1};
  std::vector<std::string> words_;
};

std::vector<Regex> compile_all(const std::vector<std::string>& patterns, Ircd ircd) {
  std::vector<Regex> filters;
  filters.reserve(patterns.size());
  for (const std::string& pattern : patterns) filters.emplace_back(pattern, ircd);
  return filters;
}

void count_bytes(benchmark::State& state, const std::vector<std::string>& messages) {
  std::int64_t bytes = 0;
  for (const std::string& message : messages) bytes += std::ssize(message);
  state.SetBytesProcessed(state.iterations() * bytes);
}

bool agrees_with_loop(FilterSet::Scanner& scanner, const std::vector<Regex>& filters,
                      std::span<const std::string_view> texts) {
  std::vector<FilterSet::Hit> expected;
  for (FilterSet::Index text = 0; text < texts.size(); ++text) {
    for (FilterSet::Index filter = 0; filter < filters.size(); ++filter) {
      const Outcome outcome = filters[filter].search(texts[text]);
      if (outcome != Outcome::kNoMatch) expected.push_back({text, filter, outcome});
    }
  }
  std::vector<FilterSet::Hit> hits;
  scanner.find_all(texts, hits);
  return hits == expected;
}

void filter_compile(benchmark::State& state, Ircd ircd) {
  const auto patterns = Chat().make_patterns(state.range(0), Words::kRare);
  for ([[maybe_unused]] auto run : state) {
    benchmark::DoNotOptimize(FilterSet(compile_all(patterns, ircd)));
  }
}

void filter_scan(benchmark::State& state, Ircd ircd, Words words) {
  Chat chat;
  const std::vector<std::string> messages = chat.make_messages();
  const std::vector<std::string_view> views(messages.begin(), messages.end());
  const std::span<const std::string_view> texts = views;
  const std::vector<Regex> filters = compile_all(chat.make_patterns(state.range(0), words), ircd);
  FilterSet::Scanner scanner{FilterSet(filters)};
  if (!agrees_with_loop(scanner, filters, texts.first(kMessagesChecked))) {
    state.SkipWithError("the set and the plain loop disagree");
    return;
  }
  std::vector<FilterSet::Hit> hits;
  std::size_t total = 0;
  for ([[maybe_unused]] auto run : state) {
    total = 0;
    for (std::size_t first = 0; first < kMessages; first += kMessagesPerCall) {
      scanner.find_all(texts.subspan(first, kMessagesPerCall), hits);
      total += hits.size();
    }
  }
  state.counters["hits"] = static_cast<double>(total);
  count_bytes(state, messages);
}

void filter_strip_plain_text(benchmark::State& state) {
  const std::vector<std::string> messages = Chat().make_messages();
  std::string buffer;
  for ([[maybe_unused]] auto run : state) {
    for (const std::string& message : messages) {
      benchmark::DoNotOptimize(strip_formatting(message, Ircd::kUnreal6, buffer));
    }
  }
  count_bytes(state, messages);
}

void by_length(benchmark::internal::Benchmark* cases) {
  cases->Arg(20)->Arg(200)->Arg(2000)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(filter_compile, tre, Ircd::kUnreal32)->Apply(by_length);
BENCHMARK_CAPTURE(filter_compile, pcre2, Ircd::kUnreal6)->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, tre_rare_words, Ircd::kUnreal32, Words::kRare)->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, pcre2_rare_words, Ircd::kUnreal6, Words::kRare)->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, tre_common_words, Ircd::kUnreal32, Words::kCommon)->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, pcre2_common_words, Ircd::kUnreal6, Words::kCommon)
    ->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, tre_no_literals, Ircd::kUnreal32, Words::kRareAndNoLiterals)
    ->Apply(by_length);
BENCHMARK_CAPTURE(filter_scan, pcre2_no_literals, Ircd::kUnreal6, Words::kRareAndNoLiterals)
    ->Apply(by_length);
BENCHMARK(filter_strip_plain_text)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace highwater::matcher
