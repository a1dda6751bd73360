#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/rules/rule.hpp"

namespace highwater::rules::files {

/// A place in a file: its line, and a view into the file's text that starts at the column.
struct Place {
  std::uint32_t line = 0;
  std::string_view text;
};

/// A whole rule file as UTF-8 with `\n` line ends. It stays put, since readers keep views into it.
class Source {
 public:
  /// Reads once from start to end, so a pipe will do. Throws `model::Error` unless it gets text.
  explicit Source(const std::string& path);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  const std::string& path() const { return *path_; }
  std::string_view text() const { return text_; }

  Rule rule(RuleKind kind, std::string_view pattern, std::uint32_t line) const {
    return {.kind = kind, .pattern = std::string(pattern), .file = path_, .line = line};
  }
  Rule rule(RuleKind kind, std::string_view pattern, std::uint32_t line, RuleDetails details) const;

  model::Diagnostic diagnose(Place place, std::string cause, std::string help) const;
  [[noreturn]] void fail(Place place, std::string cause, std::string help) const;

 private:
  std::shared_ptr<const std::string> path_;
  std::string text_;
};

}  // namespace highwater::rules::files
