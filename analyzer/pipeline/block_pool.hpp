#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "analyzer/pipeline/block.hpp"

namespace highwater::pipeline {

/// Blocks to be used again. The latest to come back goes out first, while it is still in the cache.
class BlockPool {
 public:
  std::shared_ptr<Block> take() {
    const std::lock_guard lock(mutex_);
    if (spare_.empty()) return std::make_shared<Block>();
    std::shared_ptr<Block> block = std::move(spare_.back());
    spare_.pop_back();
    return block;
  }

  /// A block that someone else still holds is left to them.
  void give_back(std::shared_ptr<Block> block) {
    if (block.use_count() != 1) return;
    const std::lock_guard lock(mutex_);
    spare_.push_back(std::move(block));
  }

 private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<Block>> spare_;
};

}  // namespace highwater::pipeline
