#include "analyzer/pipeline/incident_queue.hpp"

#include <utility>

namespace highwater::pipeline {

void IncidentQueue::hand_over() {
  if (filling_.empty()) return;
  const std::lock_guard lock(batches_mutex_);
  waiting_.push_back(std::exchange(filling_, {}));
  if (spare_.empty()) return;
  filling_ = std::move(spare_.back());
  spare_.pop_back();
}

void IncidentQueue::catch_up() {
  if (filling_.empty()) return;
  hand_over();
  work();
}

// Takes the memory of `done` back, and puts the next batch in its place. False if there is none.
bool IncidentQueue::exchange(Batch& done) {
  done.clear();
  const std::lock_guard lock(batches_mutex_);
  if (done.capacity() != 0) spare_.push_back(std::exchange(done, {}));
  if (waiting_.empty()) return false;
  done = std::move(waiting_.front());
  waiting_.pop_front();
  return true;
}

void IncidentQueue::work() {
  const std::lock_guard lock(finder_mutex_);
  for (Batch batch; exchange(batch);) finder_.see(batch);
}

std::vector<findings::Incident> IncidentQueue::finish(const findings::LinesOf& lines_of) {
  hand_over();
  work();
  return finder_.finish(lines_of);
}

}  // namespace highwater::pipeline
