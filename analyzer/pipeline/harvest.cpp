#include "analyzer/pipeline/harvest.hpp"

#include <algorithm>

#include "analyzer/pipeline/damage.hpp"
#include "analyzer/pipeline/suggestions.hpp"

namespace highwater::pipeline {
namespace {

// By time across streams. Within one the log's own order stands, even where its clock went back.
void put_in_order(std::vector<replay::Firing>& fired) {
  std::vector<std::pair<model::Millis, std::size_t>> order(fired.size());
  for (std::size_t i = 0; i < fired.size(); ++i) {
    const bool is_same_file = i > 0 && fired[i].place.file == fired[i - 1].place.file;
    order[i] = {is_same_file ? std::max(order[i - 1].first, fired[i].time) : fired[i].time, i};
  }
  if (std::is_sorted(order.begin(), order.end())) return;
  std::sort(order.begin(), order.end());
  std::vector<replay::Firing> sorted;
  sorted.reserve(fired.size());
  for (const auto& [time, index] : order) sorted.push_back(std::move(fired[index]));
  fired = std::move(sorted);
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
  for (auto& [index, stream] : harvest.streams) result.append(std::move(stream));
  harvest.news.input.skipped = std::move(harvest.skipped);
  result.append(std::move(harvest.news));
  sort_out_skipped(result.input);
  std::ranges::stable_sort(result.incidents, {},
                           [](auto& incident) { return incident.period.first; });
  std::ranges::stable_sort(result.logged_firings, {}, &LoggedFiring::time);
  put_in_order(result.fired);
  add_suggestions(result, harvest.texts);
  return result;
}

}  // namespace highwater::pipeline
