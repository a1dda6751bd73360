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

void read(const Source& source, Collector& out) {
  for (Lines lines(source.text()); const auto line = lines.next();) {
    if (!is_comment(line->text)) out.add(source.rule(RuleKind::kFilter, line->text, line->number));
  }
}

}  // namespace

const FileFormat kFilterList{.name = "list of regular expressions", .read = read};

}  // namespace highwater::rules::files
