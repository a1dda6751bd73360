// Dates in the names of files and folders.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// A whole name as a date: `2024-03-09`, `20240309`, `09Mar2024`, `2024-03` or `2024`.
std::optional<model::Date> date_of_name(std::string_view name);

/// Finds the date of a log, and takes it out of the file's `stem` and the `folders` above it.
/// Only the nearest folders count: a date further up is that of a backup.
std::optional<model::Date> take_date(std::vector<std::string>& folders, std::string& stem);

}  // namespace highwater::formats
