#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/rules/files/source.hpp"

namespace highwater::rules::files {

struct ConfigToken {
  enum class Type : std::uint8_t { kWord, kDirective, kOpen, kClose, kSemicolon, kEnd };

  Type type = Type::kEnd;
  std::string text;  ///< A word without its quotes and escapes, or a directive's whole line.
  Place place;       ///< The token as it is written.
};

/// Cuts an UnrealIRCd configuration into tokens.
class ConfigLexer {
 public:
  ConfigLexer(const Source& source, bool comments_nest)
      : source_(source), rest_(source.text()), comments_nest_(comments_nest) {}

  /// Throws `model::Error` for a comment or a quote that is never closed.
  ConfigToken next();

  /// The first `/*` seen inside a comment: from there on the two servers may read differently.
  const std::optional<Place>& inner_comment() const { return inner_comment_; }

 private:
  Place here(std::size_t length) const { return {line_, rest_.substr(0, length)}; }
  ConfigToken take(ConfigToken::Type type, std::size_t length);
  void skip_to_token();
  void skip_comment();
  ConfigToken take_quoted();
  ConfigToken take_bare();

  const Source& source_;
  std::string_view rest_;
  std::uint32_t line_ = 1;
  bool comments_nest_;
  std::optional<Place> inner_comment_;
};

/// Whether `text` starts with `@define`, `@if` or the like.
bool starts_with_directive(std::string_view text);

}  // namespace highwater::rules::files
