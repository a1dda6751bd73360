//   *ignore - -
//   - *!*@pest.test:+0:ada:1797834456:msg flood
//   ::#help bans
//   - *!*@2001\3adb8\3a\3a5:1797920856*:+1797834456:0:ada:flood
#include <array>
#include <map>

#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

struct ListType {
  RuleKind kind;
  std::string_view global_name;
  std::string_view channel_prefix;
  std::string_view channel_suffix;
};

constexpr auto kListTypes = std::to_array<ListType>({
    {RuleKind::kBan, "*ban", "::", "bans"},
    {RuleKind::kExcept, "*exempt", "&&", "exempts"},
    {RuleKind::kInvex, "*Invite", "$$", "invites"},
    {RuleKind::kIgnore, "*ignore"},
});

struct Section {
  RuleKind kind;
  std::string_view channel;
};

std::optional<Section> read_heading(std::string_view line) {
  std::string_view name = take_word(line);
  for (const ListType& type : kListTypes) {
    if (name == type.global_name && line.starts_with('-')) return Section{type.kind};
    if (!line.empty() && trim(line) == type.channel_suffix && skip(name, type.channel_prefix)) {
      return Section{type.kind, name};
    }
  }
  return std::nullopt;
}

bool recognises(std::string_view text) {
  const auto first = Lines(text).next();
  return first && (first->text.starts_with("#4v:") || read_heading(first->text));
}

/// `\3a` is a colon, and so for any byte.
std::string unescape(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view digits = text.substr(at + 1, 2);
    unsigned byte = 0;
    if (text[at] == '\\' && digits.size() == 2 &&
        std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr == digits.data() + 2) {
      plain += static_cast<char>(byte);
      at += 2;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// By the time at which each was added.
using Entries = std::multimap<std::int64_t, Rule>;

void read_entry(const Source& source, Section section, Place entry, Entries& entries) {
  const bool is_ignore = section.kind == RuleKind::kIgnore;
  const std::size_t field_count = is_ignore ? 4 : 5;
  std::array<std::string_view, 5> fields;
  std::string_view rest = entry.text;
  for (std::size_t index = 0; index < field_count; ++index) {
    if (!contains(rest, ':')) {
      source.fail({entry.line, rest}, "this Eggdrop entry is cut short",
                  is_ignore ? "write MASK:EXPIRY:CREATOR:ADDED:reason"
                            : "write MASK:EXPIRY:+ADDED:LAST_USED:CREATOR:reason");
    }
    fields.at(index) = take_field(rest, ':');
  }
  std::string_view added = fields.at(is_ignore ? 3 : 2);
  skip(added, "+");
  const std::int64_t time = to_number(added).value_or(0);
  RuleDetails details{.reason = std::string(rest)};
  // A leading plus marks a permanent entry, and a final star a sticky one.
  const auto expiry = to_number(fields[1].substr(0, fields[1].find('*')));
  if (expiry.value_or(0) != 0) details.expires_at = expiry;
  if (!section.channel.empty()) details.channels.emplace_back(section.channel);
  // Each list is written newest first, so within one second a later line is older.
  entries.emplace_hint(
      entries.lower_bound(time), time,
      source.rule(section.kind, unescape(fields[0]), entry.line, std::move(details)));
}

void read(const Source& source, Collector& out) {
  std::optional<Section> section;
  Entries entries;
  const auto close_section = [&] {
    for (auto& [time, rule] : entries) out.add(std::move(rule));
    entries.clear();
  };
  for (Lines lines(source.text()); const auto line = lines.next_uncommented();) {
    std::string_view rest = line->text;
    if (!is_one_of(take_word(rest), {"-", "%", "@"})) {
      close_section();
      section = read_heading(line->text);
    } else if (section) {
      read_entry(source, *section, {line->number, rest}, entries);
    } else {
      out.warn(source, {line->number, rest}, "this entry is under no list, and is left out",
               R"(put it under a heading such as "*ban - -" or "::#channel bans")");
    }
  }
  close_section();
}

}  // namespace

const FileFormat kEggdropUserFile{
    .name = "Eggdrop user file", .recognises = recognises, .read = read};

}  // namespace highwater::rules::files
