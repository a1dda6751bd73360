#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "analyzer/parts/part.hpp"

namespace highwater::parts {

/// Adds up the parts of one run, given in any order. Each call throws `model::Error` that names the
/// part at fault.
class Merger {
 public:
  Merger();

  void add(std::string_view bytes, const std::string& name);

  /// What a single shard of everything would have found. It needs at least one part.
  Part& whole();

  /// The result of one scan. `options` and `rules` are made from `whole()`.
  pipeline::Result conclude(pipeline::Options options, const rules::RuleSet& rules) &&;

 private:
  void check_agreement(const Part& part, const std::string& name) const;

  std::shared_ptr<Pool> pool_;
  std::optional<Part> sum_;
  std::string first_name_;
  std::map<std::uint32_t, std::string> names_;  // By shard.
};

}  // namespace highwater::parts
