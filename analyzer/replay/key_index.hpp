#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::replay {

/// A map from names to pointers, made for fetching ahead. The key is a hash already, so where its
/// slot lies is known without a look.
template <typename Value>
class KeyIndex {
 public:
  /// With more `slots_per_key`, fewer look-ups need a second step, which no processor can foresee.
  explicit KeyIndex(std::size_t slots_per_key) : slots_per_key_(slots_per_key) {}

  std::size_t size() const { return size_; }

  /// Null if there is none.
  Value* find(model::NameKey key) const { return slots_[position_of(key)].value; }
  void prefetch(model::NameKey key) const { matcher::prefetch(&slots_[key & mask_]); }

  /// Returns what `key` had before, or null.
  Value* put(model::NameKey key, Value& value) {
    if (size_ * slots_per_key_ >= slots_.size()) grow();
    Value* const before = std::exchange(slots_[position_of(key)], {key, &value}).value;
    if (before == nullptr) ++size_;
    return before;
  }

  /// Removes `key`, which must be there.
  Value& take(model::NameKey key) {
    std::size_t hole = position_of(key);
    Value& value = *slots_[hole].value;
    // Those that had to pass the hole on the way to their place move up into it.
    for (std::size_t at = (hole + 1) & mask_; slots_[at].value != nullptr; at = (at + 1) & mask_) {
      if (((at - slots_[at].key) & mask_) < ((at - hole) & mask_)) continue;
      slots_[hole] = slots_[at];
      hole = at;
    }
    slots_[hole] = {};
    --size_;
    return value;
  }

 private:
  struct Slot {
    model::NameKey key = 0;
    Value* value = nullptr;  // Null in a free slot.
  };

  std::size_t position_of(model::NameKey key) const {
    std::size_t at = key & mask_;
    while (slots_[at].key != key && slots_[at].value != nullptr) at = (at + 1) & mask_;
    return at;
  }

  [[gnu::noinline]] void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    mask_ = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.value != nullptr) slots_[position_of(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t mask_ = 15;
  std::size_t size_ = 0;
  std::size_t slots_per_key_;
};

}  // namespace highwater::replay
