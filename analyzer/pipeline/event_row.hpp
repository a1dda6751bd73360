#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "analyzer/replay/step.hpp"

namespace highwater::pipeline {

/// One event, or unparsed line, with all that the scan made of it. It lasts for one call.
struct EventRow {
  const replay::Step& step;
  const model::Sender* sender = nullptr;  ///< Null for an unparsed line.
  std::string_view channel;
  std::span<const model::RuleId> rules;
  std::string_view blocked_by;          ///< Empty if it gets through.
  std::optional<model::Status> status;  ///< The sender's in the channel, as logged.
  bool is_possibly_blocked = false;
  bool is_netsplit = false;
};

using EventSink = std::function<void(const EventRow&)>;

}  // namespace highwater::pipeline
