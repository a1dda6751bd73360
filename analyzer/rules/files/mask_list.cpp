//   # a comment
//   *!*@192.0.2.*    # another
//   ~c:#warez
//   /mode #help +bb *!*@a.example *!*@b.example
#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

/// JSON, CSV, markup and commands can fill a line without a space.
bool starts_like_data(std::string_view word) {
  return word.starts_with('"') || word.starts_with('<') || word.starts_with("{\"") ||
         word.starts_with("[{\"") || word.starts_with('/');
}

/// Without the no-break and zero-width spaces that a web page leaves around it.
std::string_view without_web_spaces(std::string_view line) {
  for (std::size_t before = 0; before != line.size();) {
    before = line.size();
    line = trim(line);
    for (const std::string_view space : {"\u00A0", "\u200B"}) {
      skip(line, space);
      if (line.ends_with(space)) line.remove_suffix(space.size());
    }
  }
  return line;
}

/// Takes `/mode #c +bb` or `+b` off the line, and returns how many masks it sets. 0 if there is
/// none.
std::size_t take_mode_command(std::string_view& line, RuleKind kind) {
  if (!line.starts_with('/') && !line.starts_with('+')) return 0;
  std::string_view rest = line;
  if (matcher::equal_ignoring_case(first_word(rest), "/mode")) {
    take_word(rest);
    if (is_channel(first_word(rest))) take_word(rest);
  }
  std::string_view letters = take_word(rest);
  const char letter = kind == RuleKind::kExcept ? 'e' : kind == RuleKind::kInvex ? 'I' : 'b';
  if (!skip(letters, "+") || letters.find_first_not_of(letter) != letters.npos) return 0;
  if (letters.empty() || rest.empty()) return 0;
  line = rest;
  return letters.size();
}

/// What a spreadsheet or a configuration leaves after a host, or nothing.
std::string_view debris_in(std::string_view mask) {
  const std::size_t at = mask.find('@');
  if (at == mask.npos || !extended_ban_type(mask).empty()) return {};
  const auto is_debris = [](char c) { return c == ',' || c == ';' || c == '"'; };
  return {std::find_if(mask.begin() + at, mask.end(), is_debris), mask.end()};
}

void add_mask(const Source& source, std::string_view mask, std::uint32_t line, Collector& out) {
  if (const std::string_view debris = debris_in(mask); !debris.empty()) {
    out.warn(source, {line, debris}, "this is part of the mask, so it matches no real host",
             "write nothing but the mask on the line");
  }
  out.add(source.rule(out.plain_kind(), mask, line));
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
    std::string_view rest = without_web_spaces(line->text);
    if (rest.empty()) continue;
    const std::size_t commanded = take_mode_command(rest, out.plain_kind());
    std::string_view word = take_word(rest);
    for (std::size_t i = 1; i < commanded && !rest.empty(); ++i, word = take_word(rest)) {
      add_mask(source, word, line->number, out);
    }
    const bool is_alone = rest.empty() || rest.starts_with('#');
    if (commanded == 0 && (starts_like_data(word) || (!is_alone && !is_surely_mask(word)))) {
      if (strays++ == 0) first_stray = {line->number, word};
      out.refuse(source, {line->number, word}, "this line is not a mask, and is left out",
                 "write one mask a line, and start a comment with \"#\"");
      continue;
    }
    if (!is_alone) {
      out.warn(source, {line->number, rest}, "a mask ends at its first space; the rest is ignored",
               R"(put "#" before a comment, and write "_" for a space in a real name)");
    }
    add_mask(source, word, line->number, out);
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
