#include "analyzer/rules/files/server_terms.hpp"

#include <array>

#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using matcher::Ircd;

struct Target {
  std::string_view name;
  char letter;
  bool is_only_in_six = false;
};

constexpr auto kTargets = std::to_array<Target>({
    {"channel", 'c'},
    {"private", 'p'},
    {"private-notice", 'n'},
    {"channel-notice", 'N'},
    {"part", 'P'},
    {"quit", 'q'},
    {"dcc", 'd'},
    {"user", 'u'},
    {"away", 'a'},
    {"topic", 't'},
    {"message-tag", 'T', true},
    {"raw", 'R', true},
});

std::optional<FilterAction> action_named(std::string_view name) {
  for (int index = 0; index <= static_cast<int>(FilterAction::kGzline); ++index) {
    const auto action = static_cast<FilterAction>(index);
    if (name == name_of(action)) return action;
  }
  return std::nullopt;
}

std::optional<std::int64_t> seconds_in(std::string_view unit) {
  if (unit.empty() || unit.starts_with('s')) return 1;
  if (unit.starts_with('m')) return 60;
  if (unit.starts_with('h')) return 3600;
  if (unit.starts_with('d')) return 86400;
  if (unit.starts_with('w')) return 7 * 86400;
  return std::nullopt;
}

std::string_view take_run(std::string_view& text, bool (*belongs)(char)) {
  const std::string_view run(text.begin(), std::ranges::find_if_not(text, belongs));
  text = trim_left(text.substr(run.size()));
  return run;
}

}  // namespace

bool add_action(std::string_view name, Ircd ircd, RuleDetails& filter) {
  const std::string lower = matcher::to_lower(name);
  std::string_view word = lower;
  const bool is_six = ircd == Ircd::kUnreal6;
  if (is_six && is_one_of(word, {"set", "stop"})) return true;  // They do nothing to the user.
  const bool is_soft = is_six && skip(word, "soft-");
  const auto action = action_named(word);
  if (!action || (!is_six && action == FilterAction::kReport)) return false;
  if (*action >= filter.action) {
    filter.is_soft = is_soft && (*action > filter.action || filter.is_soft);
    filter.action = *action;
  }
  return true;
}

std::optional<char> target_letter(std::string_view name, Ircd ircd) {
  for (const Target& target : kTargets) {
    if (target.name == name && (ircd == Ircd::kUnreal6 || !target.is_only_in_six)) {
      return target.letter;
    }
  }
  return std::nullopt;
}

bool are_target_letters(std::string_view letters) {
  return !letters.empty() && std::ranges::all_of(letters, [](char letter) {
    return std::ranges::find(kTargets, letter, &Target::letter) != kTargets.end();
  });
}

std::vector<RuleKind> default_lifts(Ircd ircd) {
  using enum RuleKind;
  if (ircd == Ircd::kUnreal32) return {kKline, kZline};
  return {kKline, kGline, kZline, kGzline, kShun};
}

std::optional<std::int64_t> to_seconds(std::string_view duration) {
  constexpr std::int64_t kLongest = std::int64_t{1} << 40;  // Keeps the sum from overflowing.
  const std::string lower = matcher::to_lower(duration);
  std::string_view rest = trim(lower);
  std::int64_t seconds = 0;
  do {
    const auto count = to_number(take_run(rest, matcher::is_digit));
    const auto unit = seconds_in(take_run(rest, matcher::is_letter));
    if (!count || !unit || *count > kLongest || seconds > kLongest) return std::nullopt;
    seconds += *count * *unit;
  } while (!rest.empty());
  return seconds;
}

std::optional<std::string> to_mask(std::string_view name, std::string_view value) {
  if (value.empty() || value.starts_with('!')) return std::nullopt;
  if (name == "mask") return std::string(value);
  if (name == "ip") return "*@" + std::string(value);
  if (name == "identified" && is_one_of(value, {"yes", "true", "on", "1"})) return "~account:*";
  if (!is_one_of(name, {"account", "realname", "channel", "certfp", "country", "asn",
                        "security-group", "operclass"})) {
    return std::nullopt;
  }
  std::string mask = '~' + std::string(name) + ':' + std::string(value);
  std::ranges::replace(mask, ' ', '_');
  return mask;
}

}  // namespace highwater::rules::files
