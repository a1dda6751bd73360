//   "~bot","198.51.100.200","Spam|a note for operators","","2023/11/19 13.20","ada",1700400017
#include <vector>

#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

constexpr std::size_t kQuotedFields = 6;

/// Takes `"field",` off the line.
std::optional<std::string> take_quoted(std::string_view& line) {
  if (!line.starts_with('"')) return std::nullopt;
  std::string field;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (line.substr(at).starts_with("\",")) {
      line.remove_prefix(at + 2);
      return field;
    }
    if (line.substr(at).starts_with("\\\"")) ++at;
    field += line[at];
  }
  return std::nullopt;
}

std::vector<std::string> take_quoted_fields(std::string_view& line) {
  std::vector<std::string> fields;
  while (auto field = take_quoted(line)) fields.push_back(std::move(*field));
  return fields;
}

bool recognises(std::string_view text) {
  const auto line = Lines(text).next_uncommented();
  if (!line) return false;
  std::string_view rest = trim(line->text);
  return take_quoted_fields(rest).size() >= 3;
}

void read(const Source& source, Collector& out) {
  for (Lines lines(source.text()); const auto line = lines.next_uncommented();) {
    std::string_view rest = trim(line->text);
    const std::vector<std::string> fields = take_quoted_fields(rest);
    if (fields.size() != kQuotedFields || !to_number(rest)) {
      source.fail({line->number, rest}, "this is not a whole Solanum K-line",
                  R"(write "user","host","reason","","date","operator",time)");
    }
    out.add(source.rule(RuleKind::kKline, fields[0] + '@' + fields[1], line->number,
                        {.reason = fields[2].substr(0, fields[2].find('|'))}));
  }
}

}  // namespace

const FileFormat kSolanumKlines{
    .name = "Solanum K-line file", .recognises = recognises, .read = read};

}  // namespace highwater::rules::files
