#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace highwater::matcher {

/// The prefilter of every compiled set of wildcards. It names all the masks that match a text,
/// plain or escaped, and seldom others. Immutable, so threads share one.
class MaskIndex {
 public:
  using Index = std::uint32_t;  ///< Position in the list given to the constructor.

  /// Keeps no reference to `masks`.
  explicit MaskIndex(std::span<const std::string_view> masks = {});

  /// Replaces `candidates` with the masks that may match `text`, in list order.
  void find_candidates(std::string_view text, std::vector<Index>& candidates) const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace highwater::matcher
