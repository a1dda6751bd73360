#pragma once

#include "analyzer/pipeline/log_file.hpp"

namespace highwater::pipeline {

/// Sets the day on which `file` starts, if its stamps lack a date or a year. A marker in the file
/// says best, even one that comes long after the first line; then the path; then the flags.
void find_first_day(model::Stamp first_stamp, input::LineReader& reader, const Options& options,
                    LogFile& file);

/// For the oldest file of a stream, if it lacks a date: logrotate's `-20240102` says when it ended.
void date_by_rotation(model::Stamp first_stamp, LogFile& file);

}  // namespace highwater::pipeline
