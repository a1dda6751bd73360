#pragma once

#include <map>
#include <vector>

#include "analyzer/news/summary.hpp"

namespace highwater::news {

/// Articles and bytes for each hour that has any.
class Hours {
 public:
  void add(model::Millis time, std::uint64_t size) {
    if (time == model::kNoTime) return;
    const model::Millis start = model::floor_div(time, model::kHour) * model::kHour;
    // The hint makes the usual case, a time in the latest hour, cost no search.
    const auto hint = volumes_.empty() ? volumes_.end() : std::prev(volumes_.end());
    volumes_.try_emplace(hint, start)->second.add(size);
  }

  std::vector<Hour> rows() const {
    std::vector<Hour> rows;
    rows.reserve(volumes_.size());
    for (const auto& [start, volume] : volumes_) rows.push_back({start, volume});
    return rows;
  }

 private:
  std::map<model::Millis, Volume> volumes_;
};

}  // namespace highwater::news
