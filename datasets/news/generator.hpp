#pragma once

#include <array>
#include <string_view>

#include "datasets/event.hpp"
#include "datasets/generator.hpp"

namespace highwater::datasets::news {

struct Format {
  std::string_view name;
  bool has_batch, has_logs;
};

constexpr auto kFormats =
    std::to_array<Format>({{"rnews", true, false}, {"inn", false, true}, {"news", true, true}});

/// The news half of `datasets::generate`, which has checked `options` and filled in its counts.
Summary generate(Options options, const Format& format, Millis start);

}  // namespace highwater::datasets::news
