//   [users]
//   n0=100,=5:ada!ada@staff.example.net owner
//   [op]
//   n0=grace!*@home.example.com,#help,#ops,"ExampleNet"
#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

bool is_heading(std::string_view line) { return line.starts_with('[') && line.ends_with(']'); }

bool is_comment(std::string_view text) { return text.starts_with(';'); }

std::optional<RuleKind> kind_under(std::string_view heading) {
  const std::string name = matcher::to_lower(heading);
  if (name == "[users]") return RuleKind::kUser;
  if (name == "[ignore]") return RuleKind::kIgnore;
  if (name == "[op]") return RuleKind::kOp;
  if (name == "[voice]") return RuleKind::kVoice;
  if (name == "[protect]") return RuleKind::kProtect;
  return std::nullopt;
}

/// Takes `n12=` off the line.
bool skip_key(std::string_view& line) {
  return skip(line, "n") && contains(line, '=') && to_number(take_field(line, '='));
}

// A heading alone could be a nick or a regular expression, so the lines around it decide.
bool recognises(std::string_view text) {
  bool has_heading = false;
  bool has_list = false;
  for (Lines lines(text); const auto line = lines.next_uncommented();) {
    std::string_view rest = trim(line->text);
    if (is_heading(rest)) {
      has_heading = true;
      has_list = has_list || kind_under(rest);
    } else if (!is_comment(rest)) {
      if (!has_heading || !contains(rest, '=')) return false;
      if (skip_key(rest)) return true;
    }
  }
  return has_list;
}

void read_user(const Source& source, Place entry, Collector& out) {
  std::string_view rest = entry.text;
  take_field(rest, ':');
  const std::string_view mask = take_word(rest);
  if (mask.empty()) {
    out.refuse(source, entry, "this entry has no level or no address, and is left out",
               "write LEVEL:ADDRESS, such as 5:*!*@host.example.net");
    return;
  }
  out.add(source.rule(RuleKind::kUser, mask, entry.line, {.reason = std::string(rest)}));
}

void read_control(const Source& source, RuleKind kind, Place entry, Collector& out) {
  std::string_view rest = entry.text;
  const std::string_view mask = trim(take_field(rest, ','));
  if (mask.empty()) {
    out.refuse(source, entry, "this entry has no address, and is left out",
               "put a nick or an address before the first comma");
    return;
  }
  RuleDetails details;
  while (!rest.empty() && !rest.starts_with('"')) {
    const std::string_view field = trim(take_field(rest, ','));
    if (is_channel(field)) details.channels.emplace_back(field);
    if (field == "exclude") {
      out.warn(source, entry, "this entry is an exclusion, and is left out",
               "the other entries are counted as if it were not there");
      return;
    }
  }
  out.add(source.rule(kind, mask, entry.line, std::move(details)));
}

void read(const Source& source, Collector& out) {
  std::optional<RuleKind> kind;
  for (Lines lines(source.text()); const auto line = lines.next_uncommented();) {
    const std::string_view whole = trim(line->text);
    if (is_heading(whole)) kind = kind_under(whole);
    if (!kind || is_heading(whole) || is_comment(whole)) continue;
    std::string_view value = whole;
    if (!skip_key(value)) {
      source.fail({line->number, whole}, "this is not an entry of a mIRC list",
                  "an entry starts with its number, as in n0=");
    }
    value = trim(value);
    if (value.empty() || is_comment(value)) continue;
    if (*kind == RuleKind::kUser) {
      read_user(source, {line->number, value}, out);
    } else {
      read_control(source, *kind, {line->number, value}, out);
    }
  }
}

}  // namespace

const FileFormat kMircIni{.name = "mIRC list file", .recognises = recognises, .read = read};

}  // namespace highwater::rules::files
