#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "datasets/archive.hpp"
#include "datasets/generator.hpp"
#include "datasets/output_file.hpp"
#include "datasets/plots.hpp"

namespace highwater::datasets {

/// `planted.json`, written as the run goes on. It is valid JSON only after `close`.
class Manifest {
 public:
  Manifest(std::filesystem::path path, const Options& options, const Archive& archive);

  /// Lists one flood, or one netsplit in all its channels.
  void add(std::string_view kind, std::span<const Incident> incidents);

  /// Adds the totals of the archive, which must be closed by now.
  Summary close();

 private:
  OutputFile file_;
  const Archive& archive_;
  Summary summary_;
  std::string_view separator_;
};

}  // namespace highwater::datasets
