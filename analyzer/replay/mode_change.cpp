#include "analyzer/replay/mode_change.hpp"

#include <algorithm>

namespace highwater::replay {
namespace {

bool is_one_of(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

bool needs_parameter(const ModeChange& change) {
  return is_one_of(change.letter, "vhoaqbeIk") || (change.is_set && change.letter == 'l');
}

// Servers differ on these, so they get a parameter only if there is one to spare.
bool may_have_parameter(const ModeChange& change) { return is_one_of(change.letter, "fFjJLH"); }

}  // namespace

std::vector<ModeChange> split_mode(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    if (!word.empty()) words.push_back(word);
    text.remove_prefix(std::min(text.size(), word.size() + 1));
  }
  std::vector<ModeChange> changes;
  if (words.empty()) return changes;

  bool is_set = true;
  for (const char letter : words[0]) {
    if (letter == '+' || letter == '-') {
      is_set = letter == '+';
    } else {
      changes.push_back({is_set, letter, {}});
    }
  }
  auto spare =
      std::ssize(words) - 1 - std::count_if(changes.begin(), changes.end(), needs_parameter);
  std::size_t next = 1;
  for (ModeChange& change : changes) {
    const bool takes = needs_parameter(change) || (may_have_parameter(change) && spare-- > 0);
    if (takes && next < words.size()) change.parameter = words[next++];
  }
  return changes;
}

}  // namespace highwater::replay
