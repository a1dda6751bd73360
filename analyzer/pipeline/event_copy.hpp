#pragma once

#include <string>
#include <vector>

#include "analyzer/model/event.hpp"

namespace highwater::pipeline {

/// An event that outlives its block. It points into itself, so it stays where it is.
class EventCopy {
 public:
  EventCopy() = default;
  EventCopy(const EventCopy&) = delete;
  EventCopy& operator=(const EventCopy&) = delete;
  ~EventCopy() = default;

  /// The result lasts until the next call.
  const model::Event* hold(const model::Event& event) {
    if (&event == &event_) return &event_;
    event_ = event;
    event_.channel = channel_ = event.channel;
    event_.target = target_ = event.target;
    event_.text = text_ = event.text;
    hits_.assign(event.hits.begin(), event.hits.end());
    event_.hits = hits_;
    return &event_;
  }

 private:
  model::Event event_;
  std::string channel_, target_, text_;
  std::vector<model::TextHit> hits_;
};

}  // namespace highwater::pipeline
