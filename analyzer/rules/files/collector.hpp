#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rules/files/source.hpp"
#include "analyzer/rules/rule_file.hpp"

namespace highwater::rules::files {

/// What a reader is asked for, and where it puts its rules and warnings.
class Collector {
 public:
  Collector(matcher::Ircd ircd, bool is_default_ircd, RuleKind plain_kind)
      : ircd_(ircd), is_default_ircd_(is_default_ircd), plain_kind_(plain_kind) {}

  /// The server that the user named.
  matcher::Ircd ircd() const { return ircd_; }
  /// The kind of an entry whose file does not say.
  RuleKind plain_kind() const { return plain_kind_; }

  void reserve(std::size_t rules);
  /// Leaves out a rule whose pattern is too long. Throws `model::Error` at one rule too many.
  void add(Rule rule);

  /// Past the first hundred, warnings are only counted.
  void warn(const Source& source, Place place, std::string_view cause, std::string_view help);
  /// Warns of an entry that is left out because the server would not take it.
  void refuse(const Source& source, Place place, std::string_view cause, std::string_view help);

  void note_include(std::string path) { file_.included.push_back(std::move(path)); }

  /// Notes that only `owner` has what stands at `place`. Warns, once, if that is the other server.
  void note_owner(matcher::Ircd owner, const Source& source, Place place);

  RuleFile finish(const std::string& path) &&;

 private:
  void refuse(model::Diagnostic refusal);

  matcher::Ircd ircd_;
  bool is_default_ircd_;
  RuleKind plain_kind_;
  RuleFile file_;
  std::size_t expressions_ = 0;
  std::size_t unshown_warnings_ = 0;
  std::optional<matcher::Ircd> other_owner_;
};

}  // namespace highwater::rules::files
