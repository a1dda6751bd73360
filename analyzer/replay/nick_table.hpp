#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::replay {

/// A map from nicks to values, made for fetching ahead. The key is a hash already, so where its
/// slot lies is known without a look. Values never move, and lie in order of arrival, which keeps
/// those who are online together on few pages of memory.
template <typename Value>
class NickTable {
 public:
  Value& operator[](model::NameKey nick) {
    if (Value* const value = find(nick)) return *value;
    if (++size_ * 4 > slots_.size() * 3) grow();
    Slot& slot = slots_[position_of(nick)];
    slot = {nick, new_value()};
    return *slot.value;
  }

  std::size_t size() const { return size_; }

  /// Null if there is none.
  Value* find(model::NameKey nick) const { return slots_[position_of(nick)].value; }

  /// Moves the value of `from`, which must be there, to `to`. What `to` had is dropped.
  void rename(model::NameKey from, model::NameKey to) {
    Value* const value = take(from);
    Slot& slot = slots_[position_of(to)];
    if (slot.value != nullptr) {
      *slot.value = {};
      spare_.push_back(slot.value);
      --size_;
    }
    slot = {to, value};
  }

  void prefetch_slot(model::NameKey nick) const { matcher::prefetch(&slots_[nick & mask_]); }

  /// It may also be given blank values, which belong to no nick.
  void for_each(const auto& visit) const {
    for (const std::vector<Value>& chunk : chunks_) {
      for (const Value& value : chunk) visit(value);
    }
  }

 private:
  struct Slot {
    model::NameKey key = 0;
    Value* value = nullptr;  // Null in a free slot.
  };

  std::size_t position_of(model::NameKey nick) const {
    std::size_t at = nick & mask_;
    while (slots_[at].value != nullptr && slots_[at].key != nick) at = (at + 1) & mask_;
    return at;
  }

  Value* new_value() {
    if (!spare_.empty()) {
      Value* const value = spare_.back();
      spare_.pop_back();
      return value;
    }
    if (chunks_.empty() || chunks_.back().size() == chunks_.back().capacity()) {
      chunks_.emplace_back().reserve(size_ / 4 + 16);
    }
    return &chunks_.back().emplace_back();
  }

  Value* take(model::NameKey nick) {
    std::size_t hole = position_of(nick);
    Value* const value = slots_[hole].value;
    // Those that had to pass the hole on the way to their place move up into it.
    for (std::size_t at = (hole + 1) & mask_; slots_[at].value != nullptr; at = (at + 1) & mask_) {
      if (((at - slots_[at].key) & mask_) < ((at - hole) & mask_)) continue;
      slots_[hole] = slots_[at];
      hole = at;
    }
    slots_[hole] = {};
    return value;
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    mask_ = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.value != nullptr) slots_[position_of(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t mask_ = 15;
  std::size_t size_ = 0;
  std::vector<std::vector<Value>> chunks_;
  std::vector<Value*> spare_;
};

}  // namespace highwater::replay
