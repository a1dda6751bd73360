#pragma once

#include <functional>
#include <optional>

#include "analyzer/cli/command.hpp"
#include "analyzer/pipeline/scan.hpp"
#include "analyzer/report/scan_report.hpp"

// The flags of the commands that read logs, and the steps that those share.
namespace highwater::cli {

FlagGroup log_flags();
FlagGroup flood_flags();

/// Whether `--flood`, `--throttle` or `--profile` is given.
bool names_limits(const Arguments& arguments);
report::Settings settings_of(const Arguments& arguments);
pipeline::Options options_of(const Arguments& arguments, const report::Settings& settings);

/// A time on the command line, in `zone` unless it names its own.
model::Millis parse_time(std::string_view flag, std::string_view text, const model::Zone& zone);

/// Runs `work` on as many threads as `--threads` asks for.
int on_threads(const Arguments& arguments, const std::function<int()>& work);

/// Scans with a progress bar, and reviews the result.
pipeline::Result read_logs(pipeline::Options options, const rules::RuleSet& rules,
                           const pipeline::EventSink& sink = {}, bool shows_progress = true);

/// Prints the warnings and the damage. Throws `model::Error` if no log was read.
void review(const pipeline::Result& result);

/// Runs `work` with options that draw a progress bar.
void with_progress(pipeline::Options options,
                   const std::function<void(const pipeline::Options&)>& work);

ExitStatus status_of(const pipeline::Result& result);

}  // namespace highwater::cli
