#pragma once

#include <cstddef>
#include <vector>

#include "analyzer/replay/key_index.hpp"

namespace highwater::replay {

/// A map from nicks to values. Values never move, and lie in order of arrival, which keeps those
/// who are online together on few pages of memory.
template <typename Value>
class NickTable {
 public:
  Value& operator[](model::NameKey nick) {
    Value* const value = find(nick);
    return value != nullptr ? *value : add(nick);
  }

  std::size_t size() const { return index_.size(); }

  /// Null if there is none.
  Value* find(model::NameKey nick) const { return index_.find(nick); }
  void prefetch_slot(model::NameKey nick) const { index_.prefetch(nick); }

  /// Moves the value of `from`, which must be there, to `to`. What `to` had is dropped.
  void rename(model::NameKey from, model::NameKey to) {
    if (Value* const dropped = index_.put(to, index_.take(from))) {
      *dropped = {};
      spare_.push_back(dropped);
    }
  }

  /// It may also be given blank values, which belong to no nick.
  void for_each(const auto& visit) const {
    for (const std::vector<Value>& chunk : chunks_) {
      for (const Value& value : chunk) visit(value);
    }
  }

 private:
  [[gnu::noinline]] Value& add(model::NameKey nick) {
    Value& value = new_value();
    index_.put(nick, value);
    return value;
  }

  Value& new_value() {
    if (!spare_.empty()) {
      Value* const value = spare_.back();
      spare_.pop_back();
      return *value;
    }
    if (chunks_.empty() || chunks_.back().size() == chunks_.back().capacity()) {
      chunks_.emplace_back().reserve(size() / 4 + 16);
    }
    return chunks_.back().emplace_back();
  }

  KeyIndex<Value> index_{2};
  std::vector<std::vector<Value>> chunks_;
  std::vector<Value*> spare_;
};

}  // namespace highwater::replay
