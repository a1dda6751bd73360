#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "matcher/filter_set.hpp"
#include "matcher/regex/hyperscan.hpp"
#include "matcher/regex/joined_texts.hpp"
#include "matcher/regex/outline.hpp"

namespace highwater::matcher::regex {

/// Names the filters that may match a text, from their outlines: too many perhaps, never too few.
/// Each filter is found by its required literals, or else by its whole outline, or else is always
/// named. Threads may share one.
class Prefilter {
 public:
  using Index = FilterSet::Index;
  using Hit = FilterSet::Hit;
  using Confirm = std::function<Outcome(Index filter, std::string_view text)>;

  /// The working memory of one thread. The prefilter must outlive it.
  class Scanner {
   public:
    explicit Scanner(const Prefilter& prefilter);

    /// Replaces `hits` with the candidates that `confirm` keeps, by text and then by filter.
    void find_all(std::span<const std::string_view> texts, const Confirm& confirm,
                  std::vector<Hit>& hits);

   private:
    const Prefilter* prefilter_;
    JoinedTexts joined_;
    Database::Scanner literals_;
    Database::Scanner outlines_;
    std::uint64_t texts_seen_ = 0;
    std::vector<std::uint64_t> last_tried_;  ///< For each filter, that text's serial number.
  };

  explicit Prefilter(std::span<const Outline* const> outlines);

  /// False for a filter that is always named.
  bool covers(Index filter) const;

 private:
  Index size_;
  Database literals_;
  std::vector<std::vector<Index>> filters_of_literal_;
  Database outlines_;
  std::vector<Index> filter_of_outline_;
  std::vector<Index> uncovered_;  ///< Sorted.
};

}  // namespace highwater::matcher::regex
