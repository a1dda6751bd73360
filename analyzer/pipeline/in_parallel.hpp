#pragma once

#include <tbb/parallel_for.h>

#include "analyzer/model/for_each.hpp"

namespace highwater::pipeline {

/// The `model::ForEach` that lends this layer's threads to the others.
inline void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
}

}  // namespace highwater::pipeline
