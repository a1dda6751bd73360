#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "analyzer/model/flood_type.hpp"
#include "analyzer/model/time.hpp"
#include "analyzer/replay/step.hpp"

// Figures as people read them.
namespace highwater::report {

/// `81,204`.
std::string grouped(std::uint64_t number);
/// `1 line`, `81,204 lines`.
std::string counted(std::uint64_t number, std::string_view noun);
/// `once`, `twice`, `3 times`.
std::string times(std::uint64_t number);
/// `5.1 MB`.
std::string byte_size(std::uint64_t bytes);
/// `2024-03-09 23:25:00 to 23:59:10`, with the second date only if it differs.
std::string time_range(model::Period period);
/// `help.log:9`.
std::string place_name(replay::Place place);
/// What a type counts: `joins`.
std::string_view counted_by(model::FloodType type);

}  // namespace highwater::report
