#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "matcher/regex.hpp"

namespace highwater::matcher {

/// Regular expressions compiled so that one pass over the texts names the few worth trying.
/// Immutable, so threads share one. It answers as a loop over `Regex::search` does.
class FilterSet {
 public:
  using Index = std::uint32_t;  ///< Position in a list that the caller gave.

  struct Hit {
    Index text;
    Index filter;
    Outcome outcome;  ///< Never `kNoMatch`.

    bool operator==(const Hit&) const = default;
  };

  /// The working memory of one thread. It keeps the set's tables alive.
  class Scanner {
   public:
    explicit Scanner(const FilterSet& set);
    Scanner(Scanner&&) noexcept;
    Scanner& operator=(Scanner&&) noexcept;
    ~Scanner();

    /// Replaces `hits` with every hit on `texts`, ordered by text and then by filter.
    /// Many texts in one call are much faster than one each.
    void find_all(std::span<const std::string_view> texts, std::vector<Hit>& hits);

   private:
    struct State;
    std::unique_ptr<State> state_;
  };

  explicit FilterSet(std::span<const Regex> filters);

  /// False for a filter that has to be tried on every text.
  bool is_prefiltered(Index filter) const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace highwater::matcher
