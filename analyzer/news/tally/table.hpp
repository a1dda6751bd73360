#pragma once

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "analyzer/news/abuse/postings.hpp"

namespace highwater::news {

/// Rows that have a `name`, found by it and numbered in the order in which they came.
template <typename Row>
class Table {
 public:
  NameId id_of(std::string_view name) {
    const auto [known, is_new] =
        ids_.try_emplace(model::hash_of(name), static_cast<NameId>(rows_.size()));
    if (is_new) rows_.push_back({.name = std::string(name)});
    return known->second;
  }

  Row& operator[](NameId id) { return rows_[id]; }
  Row& operator[](std::string_view name) { return rows_[id_of(name)]; }
  const std::vector<Row>& rows() const { return rows_; }
  std::string name_of(NameId id) const { return id == kNoName ? "" : rows_[id].name; }

  /// Empties the table, and gives its rows by falling `weight`, and then by name.
  template <typename Weight>
  std::vector<Row> take_sorted(Weight weight) {
    std::sort(rows_.begin(), rows_.end(), [&](const Row& a, const Row& b) {
      const auto first = std::invoke(weight, a);
      const auto second = std::invoke(weight, b);
      return first != second ? first > second : a.name < b.name;
    });
    ids_.clear();
    return std::exchange(rows_, {});
  }

 private:
  absl::flat_hash_map<std::uint64_t, NameId> ids_;
  std::vector<Row> rows_;
};

}  // namespace highwater::news
