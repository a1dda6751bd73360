#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "analyzer/report/emitter.hpp"

namespace highwater::pipeline {
struct Result;
}

namespace highwater::report {

/// Replaces the people of a run by numbered stand-ins, `user7` and `host3.invalid`, and spares the
/// sources of its incidents. A number says nothing of the name behind it.
class Anonymizer {
 public:
  Anonymizer(const pipeline::Result& result, input::Encoding encoding);

  /// Any text, as UTF-8, without the run's names, or anything shaped like `user@host` or an IP
  /// address. A nick that is a number, a letter or an everyday word stays where it stands alone.
  std::string rewrite(std::string_view text);

  /// The same for the value of a JSON key or a table's column, which may say that all of it is a
  /// name, or that it is one of the report's own terms.
  std::string rewrite_field(std::string_view key, std::string_view value);

 private:
  enum class Role : bool { kUser, kHost };
  struct Match {
    std::size_t size = 0;
    std::string replacement;
  };

  void spare(std::string_view name);
  std::string stand_in(std::string_view name, Role role);
  std::string mask_part(std::string_view part, Role role);
  Match known_name_at(std::string_view text) const;
  Match address_at(std::string_view text);
  Match network_at(std::string_view text);
  std::string utf8(std::string_view text) const;

  input::Encoding encoding_;
  // By folded name. The stand-in is empty for a name that is spared.
  std::unordered_map<std::string, std::string> known_;
  // Names met only while rewriting. They are not looked for, so earlier text reads like later text.
  std::unordered_map<std::string, std::string> met_;
  std::size_t longest_ = 0;
  std::size_t users_ = 0;
  std::size_t hosts_ = 0;
};

/// Passes all to `out`, with its text rewritten. With no anonymizer the result is `out` itself.
std::unique_ptr<Emitter> anonymized(std::unique_ptr<Emitter> out, Anonymizer* anonymizer);

}  // namespace highwater::report
