#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rules/files/collector.hpp"
#include "analyzer/rules/files/config_syntax.hpp"

namespace highwater::rules::files {

/// Carries out version 6's `@define` and `@if`. A variable holds for all that is read after it.
class ConfigDirectives {
 public:
  explicit ConfigDirectives(Collector& out) : out_(out) {}

  /// Hands each entry that is in force to `use`, in order, with its variables filled in.
  /// Throws `model::Error` for a malformed directive.
  void apply(const Source& source, std::vector<ConfigEntry> entries,
             const std::function<void(ConfigEntry)>& use);

 private:
  void define(const Source& source, const ConfigEntry& directive);
  bool holds(const Source& source, const ConfigEntry& directive);
  void fill_in(std::string& text) const;

  Collector& out_;
  std::map<std::string, std::string, std::less<>> variables_;
};

}  // namespace highwater::rules::files
