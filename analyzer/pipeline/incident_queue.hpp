#pragma once

#include <deque>
#include <mutex>
#include <span>
#include <vector>

#include "analyzer/findings/incident_finder.hpp"

namespace highwater::pipeline {

/// Carries a stream's events from the replay to its `IncidentFinder`. Both need the events in
/// order, but the replay needs nothing of the finder, so the two run side by side.
class IncidentQueue {
 public:
  /// For the replay. The event's text must last until `work` has been called after `hand_over`.
  void add(const replay::Step& step, const replay::Verdict& verdict, std::uint32_t channel) {
    if (step.event.nick_key == 0 || verdict.sender->is_server) return;
    if (filling_.size() == kMostInBatch) catch_up();
    filling_.emplace_back(step, verdict, channel);
  }
  void hand_over();
  /// For the replay, when a text that it has added is about to go.
  [[gnu::noinline]] void catch_up();

  /// Gives the finder all that has been handed over. It may be called from any thread.
  void work();

  std::vector<findings::Incident> finish(const findings::LinesOf& lines_of);

 private:
  using Batch = std::vector<findings::Observation>;

  // One line can stand for very many events.
  static constexpr std::size_t kMostInBatch = 65'536;

  bool exchange(Batch& done);

  Batch filling_;

  alignas(64) std::mutex batches_mutex_;
  std::deque<Batch> waiting_;
  std::vector<Batch> spare_;

  alignas(64) std::mutex finder_mutex_;
  findings::IncidentFinder finder_;
};

}  // namespace highwater::pipeline
