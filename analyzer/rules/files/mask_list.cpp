//   # a comment
//   *!*@192.0.2.*    # another
//   ~c:#warez
#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

/// JSON, CSV and markup can fill a line without a space.
bool starts_like_data(std::string_view word) {
  return word.starts_with('"') || word.starts_with('<') || word.starts_with("{\"") ||
         word.starts_with("[{\"");
}

/// Whether a word with more words after it is a mask, and not the start of a sentence or of a
/// line of a log.
bool is_surely_mask(std::string_view word) {
  if (word.starts_with(':') || word.starts_with('@')) return false;
  return contains(word, '@') || !extended_ban_type(word).empty();
}

std::size_t count_lines(std::string_view text) {
  std::size_t count = 0;
  for (Lines lines(text); lines.next_uncommented();) ++count;
  return count;
}

void read(const Source& source, Collector& out) {
  out.reserve(count_lines(source.text()));
  std::size_t masks = 0;
  std::size_t strays = 0;
  Place first_stray;
  for (Lines lines(source.text()); const auto line = lines.next_uncommented();) {
    std::string_view rest = line->text;
    const std::string_view word = take_word(rest);
    const bool is_alone = rest.empty() || rest.starts_with('#');
    if (starts_like_data(word) || (!is_alone && !is_surely_mask(word))) {
      if (strays++ == 0) first_stray = {line->number, word};
      out.refuse(source, {line->number, word}, "this line is not a mask, and is left out",
                 "write one mask a line, and start a comment with \"#\"");
      continue;
    }
    if (!is_alone) {
      out.warn(source, {line->number, rest}, "a mask ends at its first space; the rest is ignored",
               R"(put "#" before a comment, and write "_" for a space in a real name)");
    }
    out.add(source.rule(out.plain_kind(), word, line->number));
    ++masks;
  }
  if (strays > 0 && strays >= masks) {
    source.fail(first_stray, "this is not a list of masks, nor a rule file of another known format",
                "write one mask a line, such as *!*@host.example.net; regular expressions go to "
                "--filters, and a log is given without a flag");
  }
}

}  // namespace

const FileFormat kMaskList{.name = "list of masks", .read = read};

}  // namespace highwater::rules::files
