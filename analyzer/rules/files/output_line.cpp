//   :irc.example.net 367 ada #help spambot*!*@* ada 1797831584
//   06:27 -!- 14 - #help: ban spambot*!*@* [by ada, 2873 secs ago]               (irssi)
//   2026-12-21 06:27:22  --  [#help] [14] spambot*!*@* banned by ada on DATE     (WeeChat)
//   Dec 21 06:27:15 *  #help: spambot*!*@* on DATE by ada                        (HexChat)
//   [21:07] #help spambot*!*@* ada 1797831577                                    (mIRC)
#include "analyzer/rules/files/output_line.hpp"

#include <ctime>

#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using Role = OutputLine::Role;

bool is_time_or_date(std::string_view word) {
  return word.find_first_not_of("0123456789:.,/-+TZ[]()apmAPM") == word.npos &&
         word.find_first_of("0123456789") != word.npos && word.find_first_of(":./-[]") != word.npos;
}

/// The name or number of a day, month or year, in any language.
bool may_start_date(std::string_view word) {
  if (!skip(word, "[") && word.size() == 1) return matcher::is_digit(word.front());
  return word.size() <= 5 && word.find_first_of("#&<>*:-=") == word.npos;
}

bool skip_time_stamp(std::string_view& line) {
  std::string_view rest = line;
  for (int words = 0; words < 4 && !is_time_or_date(first_word(rest)); ++words) {
    if (!may_start_date(take_word(rest))) return false;
  }
  if (!is_time_or_date(first_word(rest))) return false;
  while (is_time_or_date(first_word(rest)) ||
         is_one_of(first_word(rest), {"AM", "PM", "AM]", "PM]"})) {
    take_word(rest);
  }
  line = rest;
  return true;
}

/// What clients put before a line from the server.
bool skip_marker(std::string_view& line) {
  std::string_view rest = line;
  if (!is_one_of(take_word(rest), {"-!-", "--", "*", "***", "==", ">>", "->", "-->", "<-", "<<"})) {
    return false;
  }
  line = rest;
  return true;
}

/// Takes `:server NUMERIC nick` off the line, and returns the numeric or 0.
int take_numeric(std::string_view& line) {
  std::string_view rest = line;
  if (rest.starts_with('@')) take_word(rest);  // Message tags.
  if (rest.starts_with(':') || contains(first_word(rest), '.')) take_word(rest);
  const std::string_view word = take_word(rest);
  const auto numeric = to_number(word);
  // irssi numbers its entries, as in `367 - #help`.
  if (word.size() != 3 || !numeric || take_word(rest) == "-") return 0;
  line = rest;
  return static_cast<int>(*numeric);
}

/// A server lists only completed masks and extended bans.
bool is_stored_mask(std::string_view word) {
  return (contains(word, '!') && contains(word, '@')) || !extended_ban_type(word).empty();
}

/// When an entry was set, from what follows its mask. A client's date names no zone, so it is read
/// as late as any zone would make it.
std::optional<std::int64_t> time_set(std::string_view rest) {
  constexpr std::int64_t kFurthestWest = 12 * 3600;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    if (rest.empty()) {
      skip(word, ":");
      return word.size() == 9 || word.size() == 10 ? to_number(word) : std::nullopt;
    }
    if (word != "on") continue;
    for (const char* const form : {"%a %b %d %T %Y", "%a, %d %b %Y %T"}) {
      std::tm date{};
      if (strptime(std::string(rest).c_str(), form, &date)) return timegm(&date) + kFurthestWest;
    }
  }
  return std::nullopt;
}

OutputLine list_entry(std::optional<RuleKind> kind, std::string_view channel, std::string_view mask,
                      std::string_view rest) {
  OutputLine line{
      .role = Role::kListEntry, .kind = kind, .channel = channel, .pattern = std::string(mask)};
  const std::string_view type = extended_ban_type(mask);
  if (type.size() > 1 || type == "t") line.owner = matcher::Ircd::kUnreal6;
  if (is_one_of(type, {"t", "time"})) line.details.set_at = time_set(rest);
  return line;
}

OutputLine read_list_reply(RuleKind kind, std::string_view rest) {
  const std::string_view channel = take_word(rest);
  skip(rest, ":");
  const std::string_view mask = take_word(rest);
  if (!is_channel(channel) || mask.empty()) return {.role = Role::kUnreadable};
  return list_entry(kind, channel, mask, rest);
}

OutputLine read_reply(int numeric, std::string_view rest) {
  const auto end_of = [&](RuleKind kind) {
    return is_channel(first_word(rest)) ? OutputLine{.role = Role::kListEnd, .kind = kind}
                                        : OutputLine{};
  };
  if (numeric == 367) return read_list_reply(RuleKind::kBan, rest);
  if (numeric == 368) return end_of(RuleKind::kBan);
  if (numeric == 348) return read_list_reply(RuleKind::kExcept, rest);
  if (numeric == 349) return end_of(RuleKind::kExcept);
  if (numeric == 346) return read_list_reply(RuleKind::kInvex, rest);
  if (numeric == 347) return end_of(RuleKind::kInvex);
  return read_stats_line(numeric, rest);
}

/// The list that `End of Channel Ban List` ends.
std::optional<RuleKind> list_ended_by(std::string_view text) {
  skip(text, ":");
  if (!skip(text, "End of ")) return std::nullopt;
  const std::string lower = matcher::to_lower(trim(text));
  if (lower == "channel ban list") return RuleKind::kBan;
  if (lower == "channel exception list") return RuleKind::kExcept;
  if (lower == "channel invite list") return RuleKind::kInvex;
  return std::nullopt;
}

/// Takes `#help`, `#help:`, `[#help]` or irssi's `14 - #help:` off the line.
std::string_view take_channel(std::string_view& line) {
  std::string_view word = take_word(line);
  if (to_number(word) && skip(line, "- ")) word = take_word(line);
  if ((word.ends_with(']') && skip(word, "[")) || word.ends_with(':')) word.remove_suffix(1);
  return word;
}

OutputLine read_shown_list(std::string_view channel, std::string_view rest, bool is_logged) {
  if (const auto kind = list_ended_by(rest)) {
    return {.role = Role::kListEnd, .kind = kind};
  }
  const std::string_view counter = first_word(rest);
  if (counter.starts_with('[') && counter.ends_with(']') && !is_stored_mask(counter)) {
    take_word(rest);
  }
  std::optional<RuleKind> kind;
  if (skip(rest, "ban exception ") || skip(rest, "exception ")) {
    kind = RuleKind::kExcept;
  } else if (skip(rest, "ban ")) {
    kind = RuleKind::kBan;
  } else if (skip(rest, "invite ")) {
    kind = RuleKind::kInvex;
  }
  const std::string_view mask = take_word(rest);
  if (!is_stored_mask(mask)) return {};
  if (rest.starts_with("banned")) kind = RuleKind::kBan;
  if (rest.starts_with("invited")) kind = RuleKind::kInvex;
  OutputLine line = list_entry(kind, channel, mask, rest);
  take_word(rest);  // The setter.
  line.is_doubtful = !is_logged && !to_number(trim(rest));
  return line;
}

}  // namespace

OutputLine read_output_line(std::string_view line) {
  line = trim_left(line);
  const bool has_time = skip_time_stamp(line);
  const bool has_marker = skip_marker(line);
  if (const int numeric = take_numeric(line)) return read_reply(numeric, line);
  std::string_view rest = line;
  const std::string_view channel = take_channel(rest);
  if (is_channel(channel)) return read_shown_list(channel, rest, has_time || has_marker);
  return read_stats_line(0, line);
}

}  // namespace highwater::rules::files
