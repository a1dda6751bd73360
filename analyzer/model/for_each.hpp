#pragma once

#include <cstddef>
#include <functional>

namespace highwater::model {

/// Calls `work` with each number below `count`, in any order and on any threads.
using ForEach =
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)>;

inline void one_by_one(std::size_t count, const std::function<void(std::size_t)>& work) {
  for (std::size_t i = 0; i < count; ++i) work(i);
}

}  // namespace highwater::model
