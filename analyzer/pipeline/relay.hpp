#pragma once

#include <deque>
#include <mutex>
#include <utility>
#include <vector>

namespace highwater::pipeline {

/// Carries what a stream's replay has seen to a watcher. Both need the events in order, but the
/// replay needs nothing of the watcher, so the two run side by side.
template <typename Item, typename Watcher>
class Relay {
 public:
  using Batch = std::vector<Item>;

  /// For the replay. It leaves `batch` empty, with the memory of an earlier one.
  void hand_over(Batch& batch) {
    if (batch.empty()) return;
    const std::lock_guard lock(batches_mutex_);
    waiting_.push_back(std::exchange(batch, {}));
    if (spare_.empty()) return;
    batch = std::move(spare_.back());
    spare_.pop_back();
  }

  /// Gives the watcher all that has been handed over. It may be called from any thread.
  void work() {
    const std::lock_guard lock(watcher_mutex_);
    for (Batch batch; exchange(batch);) watcher_.see(batch);
  }

  /// Only once the work is over.
  Watcher& watcher() { return watcher_; }

 private:
  // Takes the memory of `done` back, and puts the next batch in its place. False if there is none.
  bool exchange(Batch& done) {
    done.clear();
    const std::lock_guard lock(batches_mutex_);
    if (done.capacity() != 0) spare_.push_back(std::exchange(done, {}));
    if (waiting_.empty()) return false;
    done = std::move(waiting_.front());
    waiting_.pop_front();
    return true;
  }

  alignas(64) std::mutex batches_mutex_;
  std::deque<Batch> waiting_;
  std::vector<Batch> spare_;

  alignas(64) std::mutex watcher_mutex_;
  Watcher watcher_;
};

}  // namespace highwater::pipeline
