#include "analyzer/replay/journal.hpp"

#include <algorithm>

namespace highwater::replay {

FiringId Journal::record(const Step& step, Firing firing, model::NameKey subject) {
  firing.time = step.moment.time;
  firing.place = firing.earliest = step.place;
  firing.earliest_second = step.moment.when.earliest;
  firing.sequence = sequence_++;

  if (stamp_ != step.moment.when.earliest) possible_in_stamp_.clear();
  stamp_ = step.moment.when.earliest;
  const Limit limit{firing.channel, firing.type, subject};
  if (const auto found = possible_in_stamp_.find(limit); found != possible_in_stamp_.end()) {
    const FiringId id = found->second;
    if (firing.is_certain) {
      firing.earliest = firings_[id].earliest;
      firings_[id] = std::move(firing);
      possible_in_stamp_.erase(found);
    }
    return id;
  }

  if (listed_.size() <= firing.channel) listed_.resize(firing.channel + 1);
  const Limit kind{firing.channel, firing.type, firing.is_certain ? 1 : 0};
  const bool sets_lock = firing.is_certain && (subject == 0 || firing.action == "ban");
  if (++listed_[firing.channel] > kMostListed && !sets_lock) {
    if (const auto last = last_listed_.find(kind); last != last_listed_.end()) {
      ++firings_[last->second].unlisted;
      return last->second;
    }
  }
  const auto id = static_cast<FiringId>(firings_.size());
  last_listed_[kind] = id;
  if (!firing.is_certain) possible_in_stamp_[limit] = id;
  firings_.push_back(std::move(firing));
  return id;
}

std::vector<Firing> Journal::take_sorted() {
  std::sort(firings_.begin(), firings_.end(),
            [](const Firing& a, const Firing& b) { return a.sequence < b.sequence; });
  return std::move(firings_);
}

}  // namespace highwater::replay
