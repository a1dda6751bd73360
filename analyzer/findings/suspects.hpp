#pragma once

#include <absl/container/flat_hash_set.h>

#include <bitset>
#include <memory>

#include "analyzer/model/name_key.hpp"

namespace highwater::findings {

/// The nicks that have been sources in a stream. Their earlier lines do not make them regulars.
class Suspects {
 public:
  void insert(model::NameKey nick) {
    if (!bits_) bits_ = std::make_unique<Bits>();
    bits_->set(nick % bits_->size());
    nicks_.insert(nick);
  }

  /// It is asked of nearly every line, and a bit in the cache mostly answers.
  bool contains(model::NameKey nick) const {
    return bits_ && (*bits_)[nick % bits_->size()] && nicks_.contains(nick);
  }

 private:
  using Bits = std::bitset<std::size_t{1} << 17>;

  std::unique_ptr<Bits> bits_;
  absl::flat_hash_set<model::NameKey> nicks_;
};

}  // namespace highwater::findings
