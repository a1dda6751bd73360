//   # a comment
//   free (coins|nitro)
//   #warez[0-9]+
#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

/// A `#` with a word attached is a channel, which is just what a filter may look for.
bool is_comment(std::string_view line) {
  const std::string_view word = first_word(line);
  return word.find_first_not_of('#') == word.npos;
}

bool looks_like_mask(std::string_view line) {
  const std::string_view word = first_word(line);
  return contains(word, '@') && (word.starts_with("*!") || word.find("!*@") != word.npos);
}

void read(const Source& source, Collector& out) {
  bool has_warned = false;
  for (Lines lines(source.text()); const auto line = lines.next();) {
    if (is_comment(line->text)) continue;
    if (!has_warned && looks_like_mask(line->text)) {
      out.warn(source, {line->number, line->text},
               "this looks like a ban mask, but is matched against the text of messages",
               "give a list of masks to --bans");
      has_warned = true;
    }
    out.add(source.rule(RuleKind::kFilter, line->text, line->number));
  }
}

}  // namespace

const FileFormat kFilterList{.name = "list of regular expressions", .read = read};

}  // namespace highwater::rules::files
