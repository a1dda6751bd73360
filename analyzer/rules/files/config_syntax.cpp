#include "analyzer/rules/files/config_syntax.hpp"

#include <utility>

#include "analyzer/rules/files/config_lexer.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using matcher::Ircd;
using Type = ConfigToken::Type;

constexpr int kMaxBlockDepth = 32;
constexpr int kMaxEntries = 2'000'000;

Place end_of(Place place) { return {place.line, place.text.substr(place.text.size())}; }

Ircd other_than(Ircd ircd) { return ircd == Ircd::kUnreal6 ? Ircd::kUnreal32 : Ircd::kUnreal6; }

/// Reads the syntax of both servers, but for comments, and notes what only version 6 allows.
class Parser {
 public:
  Parser(const Source& source, Ircd comments_as)
      : source_(source), lexer_(source, comments_as == Ircd::kUnreal32), token_(lexer_.next()) {}

  std::vector<ConfigEntry> parse_file() {
    std::vector<ConfigEntry> entries = parse_entries(0);
    if (token_.type == Type::kClose) {
      source_.fail(token_.place, R"(this "}" closes no block)", R"(remove it, or add its "{")");
    }
    return entries;
  }

  const std::optional<Place>& inner_comment() const { return lexer_.inner_comment(); }
  const std::optional<Place>& bare_brace() const { return bare_brace_; }
  const std::optional<Place>& syntax_of_six() const { return syntax_of_six_; }

 private:
  ConfigToken take() {
    const bool is_of_six = token_.type == Type::kDirective || token_.place.text.starts_with('\'');
    if (is_of_six && !syntax_of_six_) syntax_of_six_ = token_.place;
    return std::exchange(token_, lexer_.next());
  }

  std::vector<ConfigEntry> parse_entries(int depth) {
    std::vector<ConfigEntry> entries;
    while (token_.type != Type::kClose && token_.type != Type::kEnd) {
      if (token_.type == Type::kSemicolon) {
        take();
      } else if (++entry_count_ > kMaxEntries) {
        source_.fail(token_.place, "this is past the limit of 2000000 entries in a file",
                     "split it, and include the parts");
      } else if (token_.type == Type::kDirective) {
        entries.push_back(parse_directive());
      } else {
        entries.push_back(parse_entry(depth));
      }
    }
    return entries;
  }

  ConfigEntry parse_directive() {
    const Place place = take().place;
    std::string_view rest = place.text;
    const std::string_view name = take_word(rest);
    return {std::string(name), std::string(rest), place, {place.line, rest}, true};
  }

  ConfigEntry parse_entry(int depth) {
    if (token_.type == Type::kOpen) {
      source_.fail(token_.place, "this block has no name",
                   R"(put its name before the "{", with no ";" between them)");
    }
    ConfigEntry entry{.place = token_.place, .value_place = token_.place};
    entry.name = take().text;
    if (token_.type == Type::kWord) {
      entry.value_place = token_.place;
      entry.value = take().text;
    }
    if (token_.type == Type::kOpen) {
      entry.entries = parse_block(depth + 1);
    } else if (token_.type != Type::kSemicolon) {
      source_.fail(end_of(entry.value_place), R"(a ";" or a "{" is missing here)",
                   R"(end each entry with ";", and quote a value that holds a space or a "#")");
    }
    return entry;
  }

  std::vector<ConfigEntry> parse_block(int depth) {
    const Place open = take().place;
    if (depth > kMaxBlockDepth) {
      source_.fail(open, "blocks are nested more than 32 deep here", R"(look for a missing "}")");
    }
    std::vector<ConfigEntry> entries = parse_entries(depth);
    if (token_.type == Type::kEnd) source_.fail(open, "this block is never closed", R"(add "};")");
    const Place close = take().place;
    if (token_.type != Type::kSemicolon && !bare_brace_) bare_brace_ = close;
    return entries;
  }

  const Source& source_;
  ConfigLexer lexer_;
  ConfigToken token_;
  int entry_count_ = 0;
  std::optional<Place> bare_brace_;  ///< The first `}` with no `;` after it.
  std::optional<Place> syntax_of_six_;
};

/// The first entry that only this server knows.
std::optional<Place> find_own_word(const std::vector<ConfigEntry>& blocks, Ircd ircd) {
  for (const ConfigEntry& block : blocks) {
    if (!is_one_of(block.name, {"spamfilter", "ban", "except"})) continue;
    for (const ConfigEntry& entry : block.entries) {
      const bool is_of_six = is_one_of(entry.name, {"match", "match-type"}) ||
                             (block.value == "ban" && entry.name == "type") ||
                             (is_one_of(entry.name, {"mask", "action"}) && !entry.entries.empty());
      if (ircd == Ircd::kUnreal6 ? is_of_six : entry.name == "regex") return entry.place;
    }
  }
  return std::nullopt;
}

/// Blocks that version 6 has dropped. An upgraded file may still hold one, so they prove less.
std::optional<Place> find_dropped_block(const std::vector<ConfigEntry>& blocks) {
  for (const ConfigEntry& block : blocks) {
    if ((block.name == "except" && block.value == "tkl") ||
        (block.name == "badword" && block.value == "quit")) {
      return block.place;
    }
  }
  return std::nullopt;
}

struct Attempt {
  ParsedConfig config;
  std::optional<Place> inner_comment;
};

Attempt parse_as(const Source& source, Ircd comments_as, Ircd preferred) {
  Parser parser(source, comments_as);
  ParsedConfig config{.entries = parser.parse_file()};
  const auto claim = [&](Ircd ircd, const std::optional<Place>& place) {
    if (config.owner || !place) return;
    config.owner = ircd;
    config.owner_place = *place;
  };
  claim(preferred, find_own_word(config.entries, preferred));
  claim(other_than(preferred), find_own_word(config.entries, other_than(preferred)));
  const std::optional<Place>& bare_brace = parser.bare_brace();
  if (config.owner == Ircd::kUnreal32 && bare_brace) {
    source.fail(end_of(*bare_brace), R"(a ";" is missing after this "}")",
                R"(this file is written for UnrealIRCd 3.2, which ends each block with "};")");
  }
  claim(Ircd::kUnreal6, parser.syntax_of_six());
  claim(Ircd::kUnreal6, bare_brace);
  claim(Ircd::kUnreal32, find_dropped_block(config.entries));
  return {std::move(config), parser.inner_comment()};
}

}  // namespace

const ConfigEntry* ConfigEntry::find(std::string_view entry_name) const {
  const auto found =
      std::ranges::find(entries.rbegin(), entries.rend(), entry_name, &ConfigEntry::name);
  return found == entries.rend() ? nullptr : &*found;
}

ParsedConfig parse_config(const Source& source, Ircd preferred) {
  const Ircd other = other_than(preferred);
  std::optional<model::Diagnostic> first_error;
  try {
    Attempt first = parse_as(source, preferred, preferred);
    if (!first.inner_comment || first.config.owner != other) return std::move(first.config);
  } catch (const model::Error& error) {
    first_error = error.diagnostic();
  }

  // The comments may be meant as the other server reads them.
  Attempt second;
  try {
    second = parse_as(source, other, preferred);
  } catch (const model::Error& error) {
    // The reading that got further is more likely to show the real fault.
    if (!first_error || error.diagnostic().line > first_error->line) throw;
    throw model::Error(*first_error);
  }
  if (first_error && second.config.owner == preferred) throw model::Error(*first_error);
  if (!second.config.owner && second.inner_comment) {
    second.config.owner = other;
    second.config.owner_place = *second.inner_comment;
  }
  return std::move(second.config);
}

}  // namespace highwater::rules::files
