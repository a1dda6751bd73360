#include "matcher/regex/prefilter.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "matcher/regex/chance.hpp"
#include "matcher/regex/literals.hpp"

namespace highwater::matcher::regex {
namespace {

// In false alarms for each byte of chat.
/// Literals this rare are taken at once: they compile ten times faster than an outline.
constexpr double kRare = 0.003;
/// Above this, trying the filter on every text costs no more.
constexpr double kUseless = 0.02;
/// An outline is taken in place of literals only if it is this many times rarer.
constexpr double kOutlineGain = 10;

/// Cuts the repeats at both ends to their least count. The same texts match, but at fewer places.
Outline trimmed(Outline outline) {
  const auto trim = [](auto part, const auto& end) {
    for (; part != end && part->kind == Outline::Kind::kRepeat; ++part) {
      *part = Outline::repeat(std::move(part->parts[0]), part->min, part->min);
      if (part->kind == Outline::Kind::kRepeat) break;
    }
  };
  std::vector<Outline> parts;
  outline.kind == Outline::Kind::kSequence ? parts.swap(outline.parts)
                                           : parts.push_back(std::move(outline));
  trim(parts.begin(), parts.end());
  trim(parts.rbegin(), parts.rend());
  return Outline::sequence(std::move(parts));
}

}  // namespace

Prefilter::Prefilter(std::span<const Outline* const> outlines)
    : size_(static_cast<Index>(outlines.size())) {
  std::map<std::string, std::vector<Index>> by_literal;
  std::vector<std::string> patterns;
  for (Index filter = 0; filter < size_; ++filter) {
    const Outline& outline = *outlines[filter];
    const RequiredLiterals required = required_literals(outline);
    if (required.cost > kRare &&
        chance_of(outline) < std::min(kUseless, required.cost / kOutlineGain)) {
      patterns.push_back(to_pattern(trimmed(outline), Reader::kHyperscan));
      filter_of_outline_.push_back(filter);
    } else if (required.cost < kUseless) {
      for (const std::string& literal : required.literals) by_literal[literal].push_back(filter);
    } else {
      uncovered_.push_back(filter);
    }
  }

  std::vector<std::string> literals;
  for (auto& [literal, filters] : by_literal) {
    literals.push_back(literal);
    filters_of_literal_.push_back(std::move(filters));
  }
  literals_ = Database::of_literals(literals);

  std::vector<unsigned> refused;
  outlines_ = Database::of_patterns(patterns, refused);
  for (const unsigned pattern : refused) uncovered_.push_back(filter_of_outline_[pattern]);
  std::ranges::sort(uncovered_);
}

bool Prefilter::covers(Index filter) const {
  return !std::ranges::binary_search(uncovered_, filter);
}

Prefilter::Scanner::Scanner(const Prefilter& prefilter)
    : prefilter_(&prefilter),
      literals_(prefilter.literals_),
      outlines_(prefilter.outlines_),
      last_tried_(prefilter.size_) {}

void Prefilter::Scanner::find_all(std::span<const std::string_view> texts, const Confirm& confirm,
                                  std::vector<Hit>& hits) {
  hits.clear();
  if (prefilter_->size_ == 0) return;
  const std::uint64_t first_serial = texts_seen_ + 1;
  texts_seen_ += texts.size();
  const auto try_filter = [&](Index filter, Index text) {
    if (std::exchange(last_tried_[filter], first_serial + text) == first_serial + text) return;
    const Outcome outcome = confirm(filter, texts[text]);
    if (outcome != Outcome::kNoMatch) hits.push_back({text, filter, outcome});
  };

  for (Index first = 0, end = 0; first < texts.size(); first = end) {
    end += static_cast<Index>(joined_.join(texts.subspan(first)));
    for (const Database::Match& match : literals_.scan(joined_.buffer())) {
      const Index text = first + joined_.text_at(match.end - 1);
      for (const Index filter : prefilter_->filters_of_literal_[match.pattern]) {
        try_filter(filter, text);
      }
    }
    for (const Database::Match& match : outlines_.scan(joined_.buffer())) {
      try_filter(prefilter_->filter_of_outline_[match.pattern],
                 first + joined_.text_at(match.end - 1));
    }
    for (const Index filter : prefilter_->uncovered_) {
      for (Index text = first; text < end; ++text) try_filter(filter, text);
    }
    for (const Index text : joined_.irregular()) {
      for (Index filter = 0; filter < prefilter_->size_; ++filter) try_filter(filter, first + text);
    }
  }
  std::ranges::sort(hits, {}, [](const Hit& hit) { return std::tuple(hit.text, hit.filter); });
  hits.erase(std::unique(hits.begin(), hits.end()), hits.end());
}

}  // namespace highwater::matcher::regex
