// Streams run side by side. Within one, blocks are read in order (`StreamReader`), parsed and
// matched in parallel (`BlockParser`), and replayed in order (`Timeline`, `StreamScan`).
#pragma once

#include <functional>

#include "analyzer/pipeline/event_row.hpp"
#include "analyzer/pipeline/harvest.hpp"
#include "analyzer/pipeline/options.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

/// Runs `work` with `threads` threads at its service, or with every core if that is 0.
void with_threads(int threads, const std::function<void()>& work);

/// For compiling a `RuleSet`.
void run_both(const rules::RuleSet::Task& first, const rules::RuleSet::Task& second);

/// Lists the logs once for several scans. What comes from a pipe is kept in a temporary file.
std::shared_ptr<const input::Inventory> list_for_rereading(const Options& options);

/// Reads the streams of `options.shard`. With a `sink`, streams take turns, so that it gets the
/// events in a fixed order. Throws `model::Error` for a path that does not exist.
Harvest gather(const Options& options, const rules::RuleSet& rules, const EventSink& sink = {});

/// The main job.
inline Result scan(const Options& options, const rules::RuleSet& rules,
                   const EventSink& sink = {}) {
  return conclude(gather(options, rules, sink));
}

}  // namespace highwater::pipeline
