#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "analyzer/pipeline/block.hpp"

namespace highwater::pipeline {

/// Blocks to be used again. The latest to come back goes out first, while it is still in the cache.
class BlockPool {
 public:
  std::unique_ptr<Block> take() {
    const std::lock_guard lock(mutex_);
    if (spare_.empty()) return std::make_unique<Block>();
    std::unique_ptr<Block> block = std::move(spare_.back());
    spare_.pop_back();
    return block;
  }

  void give_back(std::unique_ptr<Block> block) {
    if (!block) return;
    const std::lock_guard lock(mutex_);
    spare_.push_back(std::move(block));
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Block>> spare_;
};

}  // namespace highwater::pipeline
