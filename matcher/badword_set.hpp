#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "matcher/badword.hpp"
#include "matcher/filter_set.hpp"

namespace highwater::matcher {

/// Badwords behind the prefilter of `FilterSet`. It answers as a loop over `Badword::search` does.
///
/// On the server each badword sees the output of the one before. A text with no hit here passes
/// them all unchanged; for a text with a hit, run the whole list in the server's order.
class BadwordSet {
 public:
  using Index = FilterSet::Index;
  using Hit = FilterSet::Hit;  ///< Its `filter` is the badword.

  /// The working memory of one thread. It keeps the set's tables alive.
  class Scanner {
   public:
    explicit Scanner(const BadwordSet& set);
    Scanner(Scanner&&) noexcept;
    Scanner& operator=(Scanner&&) noexcept;
    ~Scanner();

    /// Replaces `hits` with every hit on `texts`, ordered by text and then by badword.
    void find_all(std::span<const std::string_view> texts, std::vector<Hit>& hits);

   private:
    struct State;
    std::unique_ptr<State> state_;
  };

  explicit BadwordSet(std::span<const Badword> badwords);

  /// False for a badword that has to be tried on every text.
  bool is_prefiltered(Index badword) const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace highwater::matcher
