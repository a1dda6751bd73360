#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "datasets/event.hpp"
#include "datasets/random.hpp"

namespace highwater::datasets {

/// Hands out names that differ from all others in use, whatever their case.
class UniqueNames {
 public:
  /// A name made from `recipe`, with digits added if it is taken.
  std::string claim(std::string_view recipe, Random& random);
  void release(std::string_view name);

 private:
  std::unordered_set<std::string> taken_;
};

/// An ordinary user. The nick holds no `|`, which leaves `nick|away` free.
Person invent_person(UniqueNames& nicks, Random& random);

std::vector<std::string> invent_channels(std::size_t count, Random& random);

}  // namespace highwater::datasets
