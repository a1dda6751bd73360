#include "analyzer/findings/wording.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "matcher/ascii.hpp"

namespace highwater::findings {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kShortestText = 16;
constexpr std::size_t kShortestPhrase = 10;
constexpr std::size_t kLongestRead = 200;

// What counts of each byte: letters in lower case, digits and other scripts. 0 for the rest.
constexpr std::array<unsigned char, 256> kWordBytes = [] {
  std::array<unsigned char, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    if (matcher::is_letter(c) || matcher::is_digit(c) || byte > 127) {
      table[byte] = static_cast<unsigned char>(matcher::to_lower(c));
    }
  }
  return table;
}();

// Words that say nothing by themselves, among them those of greetings in a few languages.
constexpr std::string_view kSmallWords =
    " a about afternoon again all alle allemaal alright also am amigos an and another any anybody "
    "anyone anything are around as ask at awake away back be bed been birthday bonjour bonsoir "
    "brb buenas buenos but by bye can cant channel cheers christmas could cu day dias did do does "
    "doing dont each easter evening everybody everyone fine folks for friday friends from gals get "
    "go going gonna good goodbye goodnight got great greetings guten guys had hallo happy has have "
    "having hello help here hey heya hi hola holidays hope hoping how howdy hows i id if ill im in "
    "is issue it its ive just know later le like long lol lot lovely make me meet merry mind "
    "monday monde morgen morning much my need new nice night no noches not now of off ok okay on "
    "one online or out people please pls plz problem question quick really right salut see should "
    "sleep so some somebody someone something soon sorry speak still sunday sup sure take care "
    "talk tardes thank thanks that thats the there they things think this thx time to today todos "
    "tomorrow tonight too tous tout u up us very want was we weekend welcome well what whats "
    "when where who why will wish with wonderful work works world would y ya yall yeah year yes "
    "you your youre zusammen ";

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    if (!word.empty()) words.push_back(word);
    text.remove_prefix(std::min(text.size(), word.size() + 1));
  }
  return words;
}

bool is_small_word(std::string_view word) {
  static const std::vector<std::string_view> kListed = words_in(kSmallWords);
  static const absl::flat_hash_set<std::string_view> kSet(kListed.begin(), kListed.end());
  return kSet.contains(word);
}

std::string core_of(std::string_view word) {
  std::string core;
  for (const char c : word) {
    if (const unsigned char kept = kWordBytes[static_cast<unsigned char>(c)])
      core += static_cast<char>(kept);
  }
  return core;
}

bool is_link(std::string_view word) {
  if (word.size() > 2 && word[0] == '#') return true;
  const std::size_t dot = word.find('.');
  return word.find("://") != kNone ||
         (dot != kNone && dot >= 3 && dot + 2 < word.size() && matcher::is_letter(word[dot + 1]));
}

// Spammers vary what follows the site's name.
std::string_view without_path(std::string_view word) {
  const std::size_t scheme = word.find("://");
  if (scheme == kNone) return word;
  const std::string_view site = word.substr(0, word.find_first_of("/?", scheme + 3));
  return site.find("paste") != kNone ? word : site;
}

bool is_most(std::size_t part, std::size_t all) { return part * 10 >= all * 7; }

}  // namespace

std::optional<Wording> Wording::of(std::string_view text) {
  if (text.size() < kShortestText) return std::nullopt;
  constexpr std::uint64_t kOdd = 0x9E3779B97F4A7C15U;
  Wording wording;
  std::uint64_t word = 0;
  std::uint64_t previous = 0;
  int count = 0;
  const auto end_word = [&] {
    if (word == 0) return;
    word *= kOdd;
    wording.words[word >> 63] |= std::uint64_t{1} << (word >> 57 & 63);
    const std::uint64_t pair = (std::rotl(previous, 23) ^ word) * kOdd;
    if (++count <= 2) wording.keys = {pair, pair, pair};
    wording.keys[1] = pair;
    wording.keys[2] = std::min(wording.keys[2], pair);
    previous = word;
    word = 0;
  };
  text = text.substr(0, kLongestRead);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (const unsigned char kept = kWordBytes[static_cast<unsigned char>(text[i])]) {
      word = std::rotl(word, 7) ^ kept;
    } else if (text[i] == ' ') {
      end_word();
    } else if (text[i] == '\x03') {
      const std::size_t end = std::min(text.find_first_not_of("0123456789,", i + 1), text.size());
      i = std::min(end - 1, i + 5);
    }
  }
  end_word();
  if (count == 0) return std::nullopt;
  return wording;
}

bool Wording::resembles(const Wording& other) const {
  const int both =
      std::popcount(words[0] & other.words[0]) + std::popcount(words[1] & other.words[1]);
  const int either =
      std::popcount(words[0] | other.words[0]) + std::popcount(words[1] | other.words[1]);
  return both * 20 >= either * 11;
}

Gist gist_of(std::span<const std::string> texts) {
  struct Use {
    std::size_t texts = 0;
    const std::string* last_text = nullptr;
    bool is_link = false;
  };
  absl::flat_hash_map<std::string, Use> uses;
  for (auto text = texts.begin(), next = text; text != texts.end(); text = next) {
    // Most texts of a wave are the one before them again.
    next =
        std::find_if(text, texts.end(), [&](const std::string& other) { return other != *text; });
    for (std::string_view word : words_in(*text)) {
      std::string core = core_of(without_path(word));
      if (core.empty()) continue;
      Use& use = uses[std::move(core)];
      use.is_link = use.is_link || is_link(word);
      if (std::exchange(use.last_text, &*text) != &*text)
        use.texts += static_cast<std::size_t>(next - text);
    }
  }
  std::size_t kept = 0;
  std::size_t telling = 0;
  for (const auto& [word, use] : uses) {
    if (!is_most(use.texts, texts.size())) continue;
    if (use.is_link) return Gist::kLink;
    ++kept;
    if (!is_small_word(word)) ++telling;
  }
  return kept >= 4 && telling >= 2 && telling * 4 >= kept ? Gist::kMessage : Gist::kSmallTalk;
}

std::string common_phrase(std::span<const std::string> texts) {
  std::vector<std::string> lower;
  lower.reserve(texts.size());
  for (const std::string& text : texts) lower.push_back(matcher::to_lower(text));
  const auto holders = [&](std::string_view phrase) {
    const std::string wanted = matcher::to_lower(phrase);
    return static_cast<std::size_t>(std::ranges::count_if(
        lower, [&](const std::string& text) { return text.find(wanted) != kNone; }));
  };
  // A phrase in every text beats a longer one that misses some.
  std::pair<bool, std::string_view> best;
  for (const std::string& text : texts.first(std::min<std::size_t>(texts.size(), 3))) {
    const std::vector<std::string_view> words = words_in(text);
    for (std::size_t first = 0; first < words.size(); ++first) {
      for (std::size_t last = first; last < words.size(); ++last) {
        const std::string_view phrase(words[first].data(), words[last].data() + words[last].size());
        if (phrase.size() < kShortestPhrase || (best.first && phrase.size() <= best.second.size()))
          continue;
        const std::size_t count = holders(phrase);
        if (!is_most(count, texts.size())) break;
        const bool is_in_all = count == texts.size();
        if (std::pair(is_in_all, phrase.size()) > std::pair(best.first, best.second.size()))
          best = {is_in_all, phrase};
      }
    }
  }
  return std::string(best.second);
}

}  // namespace highwater::findings
