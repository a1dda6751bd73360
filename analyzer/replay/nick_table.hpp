#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::replay {

/// A map from nicks to values that share a cache line with their key. The key is a hash already, so
/// where a value lies is known without a look, and can be fetched ahead: a general map needs two
/// trips to memory, one after the other, for every line of a log.
/// Adding or erasing a key may move every value.
template <typename Value>
class NickTable {
 public:
  Value& operator[](model::NameKey nick) {
    Slot* slot = &slots_[position_of(nick)];
    if (slot->key != kFree) return slot->value;
    if (++size_ * 8 > slots_.size() * 5) {
      grow();
      slot = &slots_[position_of(nick)];
    }
    slot->key = stored(nick);
    return slot->value;
  }

  const Value* find(model::NameKey nick) const {
    const Slot& slot = slots_[position_of(nick)];
    return slot.key != kFree ? &slot.value : nullptr;
  }
  Value* find(model::NameKey nick) { return const_cast<Value*>(std::as_const(*this).find(nick)); }

  void erase(model::NameKey nick) {
    std::size_t hole = position_of(nick);
    if (slots_[hole].key == kFree) return;
    --size_;
    // Those that had to pass the hole on the way to their place move up into it.
    for (std::size_t at = (hole + 1) & mask_; slots_[at].key != kFree; at = (at + 1) & mask_) {
      if (((at - slots_[at].key) & mask_) < ((at - hole) & mask_)) continue;
      slots_[hole] = std::move(slots_[at]);
      hole = at;
    }
    slots_[hole] = {};
  }

  void prefetch(model::NameKey nick) const {
    matcher::prefetch(&slots_[stored(nick) & mask_]);
    matcher::prefetch(&slots_[(stored(nick) + 1) & mask_]);
  }

  /// In no particular order.
  void for_each(const auto& visit) const {
    for (const Slot& slot : slots_) {
      if (slot.key != kFree) visit(slot.value);
    }
  }

 private:
  static constexpr model::NameKey kFree = 0;

  struct alignas(64) Slot {
    model::NameKey key = kFree;
    Value value;
  };

  // The empty nick has the key that marks a free slot.
  static model::NameKey stored(model::NameKey nick) { return nick == kFree ? 1 : nick; }

  std::size_t position_of(model::NameKey nick) const {
    const model::NameKey key = stored(nick);
    std::size_t at = key & mask_;
    while (slots_[at].key != key && slots_[at].key != kFree) at = (at + 1) & mask_;
    return at;
  }

  void grow() {
    std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    mask_ = slots_.size() - 1;
    for (Slot& slot : old) {
      if (slot.key != kFree) slots_[position_of(slot.key)] = std::move(slot);
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t mask_ = 15;
  std::size_t size_ = 0;
};

}  // namespace highwater::replay
