#pragma once

#include <vector>

#include "analyzer/findings/advice.hpp"
#include "analyzer/pipeline/scan.hpp"

namespace highwater::pipeline {

struct TuneOptions {
  std::vector<int> windows;             ///< In seconds, rising.
  std::vector<model::Period> marked;    ///< Floods that the user knows of, in every channel.
  std::optional<replay::Policy> given;  ///< Limits to compare with the advice, in one more pass.
};

struct Tuning {
  Result result;  ///< Of the replay with the advised limits, with the incidents that were found.
  std::vector<findings::Advice> advice;  ///< Channels with floods first, then the busiest.
};

/// Reads the logs twice more after `found`, a scan of them that found their incidents: once for
/// the marks of every window, and once to check the advice. `options` needs its inventory.
Tuning tune(Options options, const TuneOptions& tune_options, const rules::RuleSet& rules,
            Result found);

}  // namespace highwater::pipeline
