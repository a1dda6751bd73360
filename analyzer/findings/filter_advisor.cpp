#include "analyzer/findings/filter_advisor.hpp"

#include <algorithm>
#include <map>

#include "analyzer/findings/wording.hpp"
#include "matcher/ascii.hpp"
#include "matcher/formatting.hpp"
#include "matcher/mask_set.hpp"

namespace highwater::findings {
namespace {

constexpr std::size_t kLongestPhrase = 80;

std::string shortened(std::string phrase) {
  if (phrase.size() > kLongestPhrase)
    phrase.resize(std::min(phrase.rfind(' ', kLongestPhrase), phrase.size()));
  return phrase;
}

// A control byte becomes `.`, so that the pattern can be pasted.
std::string pattern_for(std::string_view phrase) {
  std::string pattern;
  for (const char c : phrase) {
    if (std::string_view("\\.^$|()[]{}*+?").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c >= 0 && c < ' ' ? '.' : c;
  }
  return pattern;
}

struct Phrase {
  std::vector<Wording> spam;
  std::uint64_t false_hits = 0;

  bool is_spam(const std::optional<Wording>& wording) const {
    return wording && std::ranges::any_of(spam, [&](auto& own) { return own.resembles(*wording); });
  }
};

}  // namespace

void suggest_filters(std::span<Incident> incidents, const TextSample& sample) {
  std::map<std::string, Phrase> by_text;
  for (const Incident& incident : incidents) {
    for (const std::string& words : incident.phrases) {
      Phrase& phrase = by_text[matcher::to_lower(shortened(words))];
      for (const std::string& text : incident.texts) {
        const std::optional<Wording> wording = Wording::of(text);
        if (wording && !phrase.is_spam(wording)) phrase.spam.push_back(*wording);
      }
    }
  }
  if (by_text.empty()) return;

  // The masks only name candidates: `*`, `?` and `_` in a phrase make one wider than its filter.
  std::vector<matcher::Mask> masks;
  std::vector<std::pair<const std::string, Phrase>*> phrases;
  for (auto& entry : by_text) {
    masks.emplace_back("*" + entry.first + "*", matcher::Ircd::kUnreal6);
    phrases.push_back(&entry);
  }
  const matcher::MaskSet set(std::move(masks));
  std::vector<matcher::MaskSet::Index> hits;
  std::string buffer;
  std::uint64_t lines = 0;
  for (const auto& [hash, entry] : sample.entries()) {
    lines += entry.lines;
    const std::string_view text =
        matcher::strip_formatting(entry.text, matcher::Ircd::kUnreal6, buffer);
    set.find_all(text, hits);
    for (const auto hit : hits) {
      auto& [wanted, phrase] = *phrases[hit];
      const bool holds = matcher::to_lower(text).find(wanted) != std::string::npos;
      if (holds && !phrase.is_spam(Wording::of(text))) phrase.false_hits += entry.lines;
    }
  }
  for (Incident& incident : incidents) {
    if (incident.phrases.empty()) continue;
    SuggestedFilter& filter =
        incident.suggested_filter.emplace(SuggestedFilter{.lines_checked = lines});
    for (const std::string& words : incident.phrases) {
      filter.pattern += (filter.pattern.empty() ? "" : "|") + pattern_for(shortened(words));
      filter.false_hits += by_text[matcher::to_lower(shortened(words))].false_hits;
    }
  }
}

}  // namespace highwater::findings
