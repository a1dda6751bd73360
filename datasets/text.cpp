#include "datasets/text.hpp"

#include <array>
#include <stdexcept>
#include <vector>

#include "datasets/vocabulary.hpp"

namespace highwater::datasets {
namespace {

using Words = std::vector<std::string_view>;

Words split(std::string_view list) {
  Words words;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    words.push_back(list.substr(start, end - start));
    start = end + 1;
  }
  return words;
}

// Each word as often as it is spoken, so that a draw is one look-up.
Words by_frequency(const Words& words) {
  const Zipf zipf(words.size());
  Words table;
  for (std::size_t rank = 0; rank < words.size(); ++rank) {
    table.insert(table.end(), 1 + zipf.share(rank, 8000), words[rank]);
  }
  return table;
}

struct Lists {
  Words words = split(kWords);
  Words spoken = by_frequency(words);
  Words replies = split(kReplies);
  Words outside_ascii = split(kOutsideAscii);
  Words first_names = split(kFirstNames);
  Words providers = split(kProviders);
  Words top_domains = split("com net org");
  Words onsets = split("b c d f g h j k l m n p r s t v w z br ch dr gr kl pl sh st th tr");
};

const Lists& lists() {
  static const Lists kLists;
  return kLists;
}

char pick_char(std::string_view choices, Random& random) { return random.pick(choices); }

// At most three bytes, so that three of them fit a user name.
void add_syllable(std::string& out, Random& random) {
  const std::string_view onset = random.pick(lists().onsets);
  out += onset;
  out += pick_char("aeiou", random);
  if (onset.size() == 1 && random.one_in(4)) out += pick_char("lmnrsx", random);
}

void add_letters(std::string& out, std::uint32_t count, Random& random) {
  for (; count > 0; --count) out += static_cast<char>('a' + random.below(26));
}

// Names are made of these, so they hold no apostrophe.
void add_plain_word(std::string& out, Random& random) {
  for (const char c : random.pick(lists().words)) {
    if (c != '\'') out += c;
  }
}

void add_chat(std::string& out, Random& random) {
  const Words& spoken = lists().spoken;
  out.reserve(127);  // Enough for most lines, which saves growing step by step.
  out += random.pick(spoken);
  for (auto more = 2 + std::min<std::uint64_t>(random.wait(6), 30); more > 0; --more) {
    out += ' ';
    out += random.pick(spoken);
  }
}

void add_hex(std::string& out, Random& random) {
  out += pick_char("123456789abcdef", random);
  for (int i = 0; i < 3; ++i) out += pick_char("0123456789abcdef", random);
}

void add_code(std::string& out, char code, Random& random) {
  // clang-format off
  switch (code) {
    case 'd': out += pick_char("0123456789", random); break;
    case 'n': out += std::to_string(random.between(1, 254)); break;
    case 'e': out += std::to_string(random.between(1, 127) * 2); break;
    case 'o': out += std::to_string(random.between(1, 127) * 2 - 1); break;
    case 'N': out += std::to_string(random.between(1, 9999)); break;
    case 'x': add_hex(out, random); break;
    case 'l': add_letters(out, 1, random); break;
    case 'g': add_letters(out, random.between(3, 12), random); break;
    case 's': add_syllable(out, random); break;
    case 'w': add_plain_word(out, random); break;
    case 'c': add_chat(out, random); break;
    case 'f': out += random.pick(lists().first_names); break;
    case 'p': out += random.pick(lists().providers); break;
    case 't': out += random.pick(lists().top_domains); break;
    case 'u': out += random.pick(lists().outside_ascii); break;
    default: throw std::logic_error(std::string("unknown recipe code %") + code);
  }
  // clang-format on
}

constexpr auto kChat = std::to_array<Shape>({
    {57, "%c"},
    {10, "%c?"},
    {5, "%c, %c"},
    {4, "%c."},
    {2, "%c :)"},
    {2, "%c %N"},
    {2, "%c https://%p.example.%t/%w/%N"},
    {1, "%c /etc/%w/%w.conf"},
    {3, "%c %u"},
    {1, "\002%w\002 %c"},
    {1, "\0030%d%w %w\017 %c"},
    {12, "%1"},
});

}  // namespace

std::string invent(std::string_view recipe, Random& random,
                   std::span<const std::string_view> given) {
  std::string out;
  for (std::size_t i = 0; i < recipe.size(); ++i) {
    if (recipe[i] != '%') {
      out += recipe[i];
    } else if (const char code = recipe[++i]; code >= '1' && code <= '9') {
      out += given[code - '1'];
    } else {
      add_code(out, code, random);
    }
  }
  return out;
}

std::string invent_chat(Random& random) {
  const std::array given{random.pick(lists().replies)};
  return invent(random.pick_by_share(kChat).recipe, random, given);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace highwater::datasets
