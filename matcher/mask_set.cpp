#include "matcher/mask_set.hpp"

#include "matcher/mask_index.hpp"

namespace highwater::matcher {

struct MaskSet::Tables {
  std::vector<Mask> masks;
  MaskIndex index;
};

MaskSet::MaskSet(std::vector<Mask> masks) {
  std::vector<std::string_view> patterns;
  patterns.reserve(masks.size());
  for (const Mask& mask : masks) patterns.emplace_back(mask.pattern());
  MaskIndex index(patterns);
  tables_ = std::make_shared<const Tables>(Tables{std::move(masks), std::move(index)});
}

void MaskSet::find_all(std::string_view text, std::vector<Index>& hits) const {
  tables_->index.find_candidates(text, hits);
  std::erase_if(hits, [&](Index i) { return !tables_->masks[i].matches(text); });
}

}  // namespace highwater::matcher
