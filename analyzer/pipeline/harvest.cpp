#include "analyzer/pipeline/harvest.hpp"

#include <algorithm>
#include <utility>

#include "analyzer/pipeline/damage.hpp"
#include "analyzer/pipeline/suggestions.hpp"

namespace highwater::pipeline {
namespace {

using Order = std::vector<std::pair<model::Millis, std::size_t>>;

// `order` has a time and a position for each item. Items are large, so each is moved only once.
template <typename Item>
void rearrange(std::vector<Item>& items, Order order) {
  if (std::ranges::is_sorted(order)) return;
  std::ranges::sort(order);
  for (std::size_t first = 0; first < items.size(); ++first) {
    if (order[first].second == first) continue;
    Item displaced = std::move(items[first]);
    std::size_t to = first;
    for (std::size_t from; (from = std::exchange(order[to].second, to)) != first; to = from) {
      items[to] = std::move(items[from]);
    }
    items[to] = std::move(displaced);
  }
}

// By time across streams. Within one the log's own order stands, even where its clock went back.
void put_in_order(std::vector<replay::Firing>& fired) {
  Order order(fired.size());
  for (std::size_t i = 0; i < fired.size(); ++i) {
    const bool is_same_file = i > 0 && fired[i].place.file == fired[i - 1].place.file;
    order[i] = {is_same_file ? std::max(order[i - 1].first, fired[i].time) : fired[i].time, i};
  }
  rearrange(fired, std::move(order));
}

void put_in_order(std::vector<findings::Incident>& incidents) {
  Order order(incidents.size());
  for (std::size_t i = 0; i < incidents.size(); ++i) order[i] = {incidents[i].period.first, i};
  rearrange(incidents, std::move(order));
}

void sort_out_skipped(InputSummary& input) {
  for (const input::SkippedFile& file : input.skipped) {
    if (file.is_damage) input.damaged.push_back({file.name, file.reason});
  }
  std::erase_if(input.skipped, [](const input::SkippedFile& file) { return file.is_damage; });
  std::sort(input.skipped.begin(), input.skipped.end());
  tidy_damage(input.damaged);
}

}  // namespace

Result conclude(Harvest harvest) {
  Result result{.matched = harvest.hits.matched,
                .rules = std::move(harvest.hits.rules),
                .senders = harvest.senders,
                .storage = harvest.storage};
  std::size_t incidents = 0;
  for (const auto& [index, stream] : harvest.streams) incidents += stream.incidents.size();
  result.incidents.reserve(incidents);
  for (auto& [index, stream] : harvest.streams) result.append(std::move(stream));
  harvest.news.input.skipped = std::move(harvest.skipped);
  result.append(std::move(harvest.news));
  sort_out_skipped(result.input);
  put_in_order(result.incidents);
  std::ranges::stable_sort(result.logged_firings, {}, &LoggedFiring::time);
  put_in_order(result.fired);
  add_suggestions(result, harvest.texts);
  return result;
}

}  // namespace highwater::pipeline
