#include "analyzer/rules/files/config_lexer.hpp"

#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using Type = ConfigToken::Type;

bool is_space(char c) { return is_blank(c) || c == '\n' || c == '\f' || c == '\v'; }

}  // namespace

bool starts_with_directive(std::string_view text) {
  return text.starts_with('@') && is_one_of(text.substr(0, text.find_first_of(" \t\n")),
                                            {"@define", "@if", "@else", "@endif"});
}

ConfigToken ConfigLexer::next() {
  skip_to_token();
  if (rest_.empty()) return take(Type::kEnd, 0);
  if (rest_.starts_with('{')) return take(Type::kOpen, 1);
  if (rest_.starts_with('}')) return take(Type::kClose, 1);
  if (rest_.starts_with(';')) return take(Type::kSemicolon, 1);
  if (rest_.starts_with('"') || rest_.starts_with('\'')) return take_quoted();
  if (starts_with_directive(rest_)) return take(Type::kDirective, rest_.find('\n'));
  if (rest_.starts_with("*/") && (rest_.size() == 2 || is_space(rest_[2]))) {
    source_.fail(here(2), "this \"*/\" closes no comment",
                 "remove it; comments nest in UnrealIRCd 3.2, and not in 6");
  }
  return take_bare();
}

ConfigToken ConfigLexer::take(Type type, std::size_t length) {
  const Place place = here(length);
  rest_.remove_prefix(place.text.size());
  return {type, std::string(place.text), place};
}

void ConfigLexer::skip_to_token() {
  while (!rest_.empty()) {
    if (rest_.starts_with('#') || rest_.starts_with("//")) {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    } else if (rest_.starts_with("/*")) {
      skip_comment();
    } else if (is_space(rest_.front()) || rest_.front() == '=') {  // The servers skip `=` too.
      if (rest_.front() == '\n') ++line_;
      rest_.remove_prefix(1);
    } else {
      return;
    }
  }
}

void ConfigLexer::skip_comment() {
  const Place start = here(2);
  rest_.remove_prefix(2);
  for (std::size_t depth = 1; depth > 0;) {
    if (rest_.empty()) {
      source_.fail(start, "this comment is never closed",
                   R"(add "*/"; in UnrealIRCd 3.2 each "/*" inside a comment needs one too)");
    }
    if (rest_.starts_with("/*") && !inner_comment_) inner_comment_ = here(2);
    if (skip(rest_, "*/")) {
      --depth;
    } else if (comments_nest_ && skip(rest_, "/*")) {
      ++depth;
    } else {
      if (rest_.front() == '\n') ++line_;
      rest_.remove_prefix(1);
    }
  }
}

ConfigToken ConfigLexer::take_quoted() {
  const char quote = rest_.front();
  std::string text;
  for (std::size_t at = 1; at < rest_.size() && rest_[at] != '\n'; ++at) {
    if (rest_[at] == quote) {
      ConfigToken token = take(Type::kWord, at + 1);
      token.text = std::move(text);
      return token;
    }
    const std::string_view pair = rest_.substr(at, 2);
    if (is_one_of(pair, {R"(\\)", R"(\")", R"(\')"})) ++at;
    if (pair == R"(\')") text += '\\';  // It keeps the string open, and yet it stays.
    text += rest_[at];
  }
  source_.fail(
      here(1), "this quote is never closed",
      R"(close it on the same line; inside it write \" for a quote and \\ for a backslash)");
}

ConfigToken ConfigLexer::take_bare() {
  std::size_t length = 1;
  while (length < rest_.size() && !is_space(rest_[length]) && rest_[length] != ';') ++length;
  // Braces are legal in nicks, so only one that ends the word opens a block.
  if (rest_[length - 1] == '{' && !rest_.substr(length).starts_with(';')) --length;
  return take(Type::kWord, length);
}

}  // namespace highwater::rules::files
