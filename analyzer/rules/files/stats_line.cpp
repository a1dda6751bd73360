//   216  K ~flood@192.0.2.* Flooding
//   223  G *@10.20.0.0/16 3294 306 ada!ada@staff.example.net :Join flood
//   229  f cp block 0 1166 86400 Scam_link irc.example.net :free coins
//   229  f regex cp block 0 1468 86400 Scam_link -config- 0 0 :free coins
#include <limits>

#include "analyzer/rules/files/output_line.hpp"
#include "analyzer/rules/files/server_terms.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using matcher::Ircd;
using Role = OutputLine::Role;

std::optional<OutputLine> read_configured_ban(std::string_view rest) {
  const std::string_view type = take_word(rest);
  const std::string_view mask = take_word(rest);
  if (!is_one_of(type, {"K", "Z", "E"}) || mask.find_first_of("@.:") == mask.npos) {
    return std::nullopt;
  }
  OutputLine line{.role = Role::kStatsEntry,
                  .kind = type == "K" ? RuleKind::kKline : RuleKind::kZline,
                  .pattern = std::string(mask),
                  .details = {.reason = std::string(trim(rest))},
                  .age = std::numeric_limits<std::int64_t>::max()};
  if (type == "E") {
    line.kind = RuleKind::kExceptBan;
    line.details.lifts = default_lifts(Ircd::kUnreal32);
  }
  return line;
}

std::optional<RuleKind> timed_ban_kind(std::string_view type) {
  if (type == "G") return RuleKind::kGline;
  if (type == "Z") return RuleKind::kGzline;
  if (type == "K") return RuleKind::kKline;
  if (type == "z") return RuleKind::kZline;
  if (type == "s") return RuleKind::kShun;
  return std::nullopt;
}

/// Version 6 prints a mask from its configuration as `mask:*@host` or `account:eve`.
std::optional<std::string> without_name(std::string_view mask) {
  const bool is_soft = skip(mask, "%");
  const std::string_view name = mask.substr(0, mask.find_first_of(":@~"));
  if (!skip(mask, name) || name.empty() || !skip(mask, ":")) {
    return (is_soft ? "%" : "") + std::string(name) + std::string(mask);
  }
  const auto plain = to_mask(name, mask);
  return plain && is_soft ? '%' + *plain : plain;
}

std::optional<OutputLine> read_timed_ban(std::string_view rest) {
  const auto kind = timed_ban_kind(take_word(rest));
  const std::string_view shown = take_word(rest);
  std::string_view left = take_word(rest);
  const bool has_run_out =
      skip(left, "-");  // A ban that has just run out is listed until the next sweep.
  const auto age = to_number(take_word(rest));
  const std::string_view setter = take_word(rest);
  if (!kind || !to_number(left) || !age || setter.empty()) return std::nullopt;
  const auto mask = without_name(shown);
  if (!mask) return OutputLine{.role = Role::kUnreadable};
  skip(rest, ":");
  OutputLine line{.role = Role::kStatsEntry,
                  .kind = kind,
                  .pattern = *mask,
                  .details = {.reason = std::string(rest), .is_soft = mask->starts_with('%')},
                  .age = *age};
  if (left != "0") line.details.seconds_left = has_run_out ? 0 : to_number(left);
  if (setter == "-config-" || line.details.is_soft || !extended_ban_type(*mask).empty()) {
    line.owner = Ircd::kUnreal6;
  }
  return line;
}

/// `_` is a space and `__` an underscore.
std::string decode_reason(std::string_view coded) {
  std::string reason;
  while (!coded.empty()) {
    if (skip(coded, "__")) {
      reason += '_';
    } else {
      reason += coded.front() == '_' ? ' ' : coded.front();
      coded.remove_prefix(1);
    }
  }
  return reason;
}

std::optional<OutputLine> read_spamfilter(std::string_view rest) {
  if (!is_one_of(take_word(rest), {"f", "F"})) return std::nullopt;
  const bool is_six = is_one_of(first_word(rest), {"regex", "simple"});
  const Ircd ircd = is_six ? Ircd::kUnreal6 : Ircd::kUnreal32;
  RuleDetails details{.action = FilterAction::kReport};
  details.is_simple = is_six && take_word(rest) == "simple";
  details.targets = take_word(rest);
  for (std::string_view actions = take_word(rest); !actions.empty();) {
    if (!add_action(take_field(actions, ','), ircd, details)) return std::nullopt;
  }
  take_word(rest);  // The time that the filter itself has left.
  const auto age = to_number(take_word(rest));
  const auto ban_seconds = to_number(take_word(rest));
  details.reason = decode_reason(take_word(rest));
  take_word(rest);  // The setter.
  // Two counts of hits, which releases before 6.1.2 lack.
  if (is_six && !rest.starts_with(':')) {
    if (!to_number(take_word(rest)) || !to_number(take_word(rest))) return std::nullopt;
  }
  skip(rest, ":");
  if (!are_target_letters(details.targets) || !age || !ban_seconds || rest.empty()) {
    return std::nullopt;
  }
  details.ban_seconds = *ban_seconds;
  return OutputLine{.role = Role::kStatsEntry,
                    .kind = RuleKind::kSpamfilter,
                    .pattern = std::string(rest),
                    .details = std::move(details),
                    .age = *age,
                    .is_newest_first = !is_six,
                    .owner = ircd};
}

OutputLine read_end(std::string_view rest) {
  if (!rest.starts_with("End")) take_word(rest);  // What was asked for.
  skip(rest, ":");
  return {.role = trim(rest) == "End of /STATS report" ? Role::kStatsEnd : Role::kOther};
}

OutputLine read_by_shape(std::string_view parameters) {
  if (auto line = read_spamfilter(parameters)) return *line;
  if (auto line = read_timed_ban(parameters)) return *line;
  if (auto line = read_configured_ban(parameters)) {
    line->is_doubtful = true;
    return *line;
  }
  return read_end(parameters);
}

}  // namespace

OutputLine read_stats_line(int numeric, std::string_view parameters) {
  const OutputLine unreadable{.role = Role::kUnreadable};
  switch (numeric) {
    case 0:
      return read_by_shape(parameters);
    case 216:
      return read_configured_ban(parameters).value_or(unreadable);
    case 223:
      return read_timed_ban(parameters).value_or(unreadable);
    case 229:
      return read_spamfilter(parameters).value_or(unreadable);
    case 217:  // Nick bans.
    case 230:  // Exceptions.
      return {.role = Role::kUnreadable};
    case 219:
      return read_end(parameters);
    default:
      return {};
  }
}

}  // namespace highwater::rules::files
