#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "matcher/mask.hpp"

namespace highwater::matcher {

/// A list of masks compiled so that a look-up does not try every one.
/// Immutable, so threads share one. It answers as a loop over `Mask::matches` does.
class MaskSet {
 public:
  using Index = std::uint32_t;  ///< Position in the list given to the constructor.

  explicit MaskSet(std::vector<Mask> masks);

  /// Replaces `hits` with the masks that match `text`, in list order.
  /// The caller keeps `hits` between calls, so that a look-up allocates nothing.
  void find_all(std::string_view text, std::vector<Index>& hits) const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace highwater::matcher
