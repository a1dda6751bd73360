#include "matcher/wildmat.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace highwater::matcher {
namespace {

constexpr auto kNone = std::string_view::npos;

struct Character {
  std::uint32_t value;
  std::size_t size;
};

// INN's UTF-8 is lax: up to six bytes, overlong or not, and a stray byte stands for itself.
Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 6 || size > text.size()) return {lead, 1};
  std::uint32_t value = lead & (0x7FU >> size);
  for (const char c : text.substr(1, size - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >> 6 != 2) return {lead, 1};
    value = value << 6 | (byte & 0x3FU);
  }
  return {value, size};
}

std::uint32_t take_character(std::string_view& text) {
  const Character first = first_character(text);
  text.remove_prefix(first.size);
  return first.value;
}

// `members` is what stands between the brackets.
bool set_holds(std::string_view members, std::uint32_t value) {
  const bool is_negated = members.starts_with('^');
  members.remove_prefix(is_negated ? 1 : 0);
  while (!members.empty()) {
    const std::uint32_t low = take_character(members);
    std::uint32_t high = low;
    if (members.size() > 1 && members.front() == '-') {
      members.remove_prefix(1);
      high = take_character(members);
    }
    if (value == low || (value > low && value <= high)) return !is_negated;
  }
  return is_negated;
}

// The length of the set, escape or single byte that `pattern` starts with; 0 if it is left open.
std::size_t item_size(std::string_view pattern) {
  if (pattern.front() == '\\') return pattern.size() > 1 ? 2 : 0;
  if (pattern.front() != '[') return 1;
  const std::size_t close = pattern.find(']', pattern.starts_with("[^") ? 3 : 2);
  return close == kNone ? 0 : close + 1;
}

bool is_well_formed(std::string_view pattern) {
  while (!pattern.empty()) {
    const std::size_t size = item_size(pattern);
    if (size == 0) return false;
    pattern.remove_prefix(size);
  }
  return true;
}

// Moves both past the first item of `pattern`, which is no star, and says whether it matched.
bool take_item(std::string_view& pattern, std::string_view& text) {
  const std::string_view item = pattern.substr(0, item_size(pattern));
  pattern.remove_prefix(item.size());
  if (item.front() == '?' || item.front() == '[') {
    const std::uint32_t value = take_character(text);
    return item.front() == '?' || set_holds(item.substr(1, item.size() - 2), value);
  }
  const char found = text.front();
  text.remove_prefix(1);
  return found == item.back();
}

// Only the latest `*` is ever retried, which is what bounds the time.
bool pattern_matches(std::string_view pattern, std::string_view text) {
  std::string_view after_star;
  std::string_view star_end;
  while (!text.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      if (pattern.empty()) return true;
      after_star = pattern;
      star_end = text;
    } else if (pattern.empty() || !take_item(pattern, text)) {
      if (after_star.empty()) return false;
      take_character(star_end);
      pattern = after_star;
      text = star_end;
    }
  }
  return pattern.find_first_not_of('*') == kNone;
}

// The length of the first pattern of a list; nothing if a bracket in it is left open.
// INN's splitter is cruder than its matcher: it knows nothing of `\[` and `[^`.
std::optional<std::size_t> first_pattern_size(std::string_view list) {
  bool is_escaped = false;
  for (std::size_t at = 0; at < list.size(); ++at) {
    if (list[at] == ',' && !is_escaped) return at;
    if (list[at] == '[') at = list.find(']', at + 2);
    if (at == kNone) return std::nullopt;
    is_escaped = list[at] == '\\' && !is_escaped;
  }
  return list.size();
}

// A mask that matches every text that a well-formed pattern does.
std::string covering_mask(std::string_view pattern) {
  std::string mask;
  while (!pattern.empty()) {
    const std::string_view item = pattern.substr(0, item_size(pattern));
    mask += item.front() == '?' || item.front() == '[' ? '*' : item.back();
    pattern.remove_prefix(item.size());
  }
  return mask;
}

}  // namespace

Wildmat::Wildmat(std::string_view expression, Syntax syntax) {
  if (syntax == Syntax::kSimple) {
    add(expression, Result::kMatch);
    return;
  }
  while (const auto size = first_pattern_size(expression)) {
    const std::string_view pattern = expression.substr(0, *size);
    if (pattern.starts_with('!')) {
      add(pattern.substr(1), Result::kNoMatch);
    } else if (pattern.starts_with('@') && syntax == Syntax::kPoison) {
      add(pattern.substr(1), Result::kPoison);
    } else {
      add(pattern, Result::kMatch);
    }
    if (*size == expression.size()) break;
    expression.remove_prefix(*size + 1);
  }
}

void Wildmat::add(std::string_view pattern, Result result) {
  if (is_well_formed(pattern)) patterns_.push_back({std::string(pattern), result});
}

Wildmat::Result Wildmat::match(std::string_view text) const {
  const auto last = std::find_if(patterns_.rbegin(), patterns_.rend(), [&](const Pattern& pattern) {
    return pattern_matches(pattern.text, text);
  });
  return last == patterns_.rend() ? Result::kNoMatch : last->result;
}

WildmatSet::WildmatSet(std::vector<Wildmat> wildmats) : wildmats_(std::move(wildmats)) {
  std::vector<std::string> masks;
  for (Index i = 0; i < wildmats_.size(); ++i) {
    for (const Wildmat::Pattern& pattern : wildmats_[i].patterns_) {
      if (pattern.result == Wildmat::Result::kNoMatch) continue;
      masks.push_back(covering_mask(pattern.text));
      owners_.push_back(i);
    }
  }
  index_ = MaskIndex(std::vector<std::string_view>(masks.begin(), masks.end()));
}

void WildmatSet::find_all(std::string_view text, Found& found) const {
  std::vector<Index>& candidates = found.matches;
  index_.find_candidates(text, candidates);
  for (Index& candidate : candidates) candidate = owners_[candidate];
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  found.poisoned.clear();
  std::size_t kept = 0;
  for (const Index i : candidates) {
    const Wildmat::Result result = wildmats_[i].match(text);
    if (result == Wildmat::Result::kMatch) candidates[kept++] = i;
    if (result == Wildmat::Result::kPoison) found.poisoned.push_back(i);
  }
  candidates.resize(kept);
}

}  // namespace highwater::matcher
