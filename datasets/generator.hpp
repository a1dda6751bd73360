#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace highwater::datasets {

struct Options {
  std::filesystem::path directory;
  /// Size of the logs. An incident that is under way at that size is still written to its end.
  std::uint64_t bytes = 0;
  std::uint64_t seed = 1;
  std::string format = "raw";  ///< One of `format_names()`.

  // 0 grows with `bytes`, up to the figure given, which is reached at 256 MB.
  std::size_t identities = 0;  ///< 200,000. The sources of planted floods come on top.
  std::size_t channels = 0;    ///< 2,000.
  std::size_t masks = 0;       ///< 100,000, and one exception for each hundred.
  std::size_t filters = 0;     ///< 200.
};

/// What was written under `logs/`.
struct Summary {
  std::uint64_t files = 0;
  std::uint64_t lines = 0;
  std::uint64_t bytes = 0;
  std::uint64_t floods = 0;  ///< Planted incidents of every kind but netsplits.
  std::uint64_t netsplits = 0;
  std::map<std::string, std::uint64_t> planted;  ///< Both, by incident kind.
};

/// Writes `logs/`, `rules/` and `planted.json`, as `datasets/README.md` describes them.
/// The same options give the same bytes on every platform, and memory does not grow with `bytes`.
/// Throws `std::runtime_error` on a bad option, on a failed write, and if the directory already
/// holds one of those three names: nothing is ever overwritten.
Summary generate(const Options& options);

std::vector<std::string_view> format_names();

}  // namespace highwater::datasets
