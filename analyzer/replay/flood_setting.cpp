#include "analyzer/replay/flood_setting.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/model/diagnostic.hpp"
#include "matcher/ascii.hpp"

namespace highwater::replay {
namespace {

using matcher::Ircd;

constexpr auto kNone = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";

// The actions of each type. For a channel's types the first is the default.
constexpr auto kActions32 = std::to_array<std::string_view>({"CmM", "iR", "K", "mM", "N", "b", ""});
constexpr auto kActions6 = std::to_array<std::string_view>({"C", "iR", "K", "mM", "N", "bd", "bd"});

char default_action(std::size_t type) {
  return type < model::kChannelFloodTypes ? kActions6[type].front() : '\0';
}

// As C's atoi: a sign, digits, and the rest ignored.
int leading_number(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  int value = 0;
  for (const char c : text.substr(0, text.find_first_not_of(kDigits))) {
    value = std::min(value * 10 + (c - '0'), 100'000'000);
  }
  return is_negative ? -value : value;
}

// A flag's value, for pointing at the place of a fault.
struct Parameter {
  std::string_view flag;
  std::string_view text;

  [[noreturn]] void refuse(std::string_view at, std::string cause, std::string help) const {
    throw model::Error({.file = std::string(flag),
                        .column = static_cast<std::size_t>(at.data() - text.data()) + 1,
                        .cause = std::move(cause),
                        .excerpt = std::string(text),
                        .help = std::move(help)});
  }

  int number_in(std::string_view at, int least, int most, std::string_view what) const {
    const int value = leading_number(at);
    if (value < least || value > most) {
      refuse(at, fmt::format("the server refuses this {}", what),
             fmt::format("write a number from {} to {}", least, most));
    }
    return value;
  }
};

bool is_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of(kDigits) == kNone;
}

FloodSetting parse_old_form(const Parameter& parameter, Ircd ircd) {
  const bool bans = parameter.text.starts_with('*');
  const std::string_view rest = parameter.text.substr(bans ? 1 : 0);
  const std::size_t colon = rest.find(':');
  if (ircd != Ircd::kUnreal32 || colon == kNone || !is_number(rest.substr(0, colon)) ||
      !is_number(rest.substr(colon + 1))) {
    parameter.refuse(parameter.text, "a +f parameter starts with \"[\"",
                     "write it as '[30j#i10,40m#m10]:15', in quotes for the shell");
  }
  FloodSetting setting;
  setting.limits[index_of(FloodType::kText)] =
      Limit{.count = parameter.number_in(rest, 1, 500, "limit"),
            .seconds = parameter.number_in(rest.substr(colon + 1), 1, 500, "window"),
            .action = bans ? 'b' : '\0'};
  return setting;
}

// False for an item that the server skips.
bool parse_item(const Parameter& parameter, std::string_view item, Ircd ircd,
                FloodSetting& setting) {
  const bool is_old = ircd == Ircd::kUnreal32;
  const std::size_t at = item.find_first_not_of(kDigits);
  const std::size_t type = at == kNone ? kNone : model::kFloodLetters.find(item[at]);
  if (type == kNone || (is_old && item[at] == 'r')) return false;

  Limit limit{.count = parameter.number_in(item.substr(0, at), 1, 999, "limit"),
              .action = default_action(type)};
  if (const std::string_view tail = item.substr(at + 1); tail.size() > 1 && tail[0] == '#') {
    if ((is_old ? kActions32 : kActions6)[type].find(tail[1]) != kNone) limit.action = tail[1];
    limit.minutes = std::clamp(leading_number(tail.substr(2)), 0, is_old ? 60 : 255);
  }
  if (is_old && item[at] == 't') {
    limit.minutes = 0;
    if (setting.limits[type] && limit.action == '\0') limit.action = setting.limits[type]->action;
  }
  setting.limits[type] = limit;
  return true;
}

Throttle parse_pair(const Parameter& parameter, int least_seconds, int most_seconds) {
  const std::size_t colon = parameter.text.find(':');
  if (colon == kNone) {
    parameter.refuse(parameter.text.substr(parameter.text.size()), "the \":\" is missing",
                     "write it as JOINS:SECONDS, such as 3:60");
  }
  return {
      parameter.number_in(parameter.text.substr(0, colon), 1, 255, "number of joins"),
      parameter.number_in(parameter.text.substr(colon + 1), least_seconds, most_seconds, "window")};
}

}  // namespace

std::string FloodSetting::canonical() const {
  std::string items;
  int seconds = 0;
  for (std::size_t type = 0; type < limits.size(); ++type) {
    if (!limits[type]) continue;
    const Limit& limit = *limits[type];
    seconds = limit.seconds;
    items +=
        fmt::format("{}{}{}", items.empty() ? "" : ",", limit.count, model::kFloodLetters[type]);
    if (limit.action == '\0' || (limit.action == default_action(type) && limit.minutes == 0)) {
      continue;
    }
    items += {'#', limit.action};
    if (limit.minutes != 0) items += std::to_string(limit.minutes);
  }
  return fmt::format("[{}]:{}", items, seconds);
}

FloodSetting FloodSetting::over(const FloodSetting& profile) const {
  FloodSetting both = profile;
  for (std::size_t type = 0; type < limits.size(); ++type) {
    if (limits[type]) both.limits[type] = limits[type];
  }
  return both;
}

std::string Throttle::canonical() const { return fmt::format("{}:{}", joins, seconds); }

FloodSetting parse_flood(std::string_view text, Ircd ircd, std::string* skipped) {
  const Parameter parameter{"--flood", text};
  if (!text.starts_with('[')) return parse_old_form(parameter, ircd);
  const std::size_t close = text.find(']');
  if (close == kNone) parameter.refuse(text, "this \"[\" is never closed", "end it as \"]:15\"");
  if (close + 2 >= text.size() || text[close + 1] != ':') {
    parameter.refuse(text.substr(close + 1), "the window is missing after \"]\"",
                     "add \":\" and the seconds, as in [30j#i10]:15");
  }

  FloodSetting setting;
  bool has_item = false;
  for (std::size_t at = 1; at < close;) {
    const std::size_t end = std::min(text.find(',', at), close);
    const std::string_view item = text.substr(at, end - at);
    if (parse_item(parameter, item, ircd, setting)) {
      has_item = true;
    } else if (skipped != nullptr && !item.empty()) {
      *skipped += fmt::format("{}{}", skipped->empty() ? "" : ",", item);
    }
    at = end + 1;
  }
  if (!has_item) {
    parameter.refuse(
        text.substr(1), "no item has a type that this server knows",
        "an item is a limit and one of c j k m n t, such as 30j; r needs --ircd unreal6");
  }

  const std::string_view window = text.substr(close + 2);
  // 6 takes any window, but keeps it in 16 bits: past those it would not be the one asked for.
  const int seconds = ircd == Ircd::kUnreal32 ? parameter.number_in(window, 1, 999, "window")
                      : leading_number(window) < 1
                          ? 1
                          : parameter.number_in(window, 1, 32767, "window");
  for (std::optional<Limit>& limit : setting.limits) {
    if (limit) limit->seconds = seconds;
  }
  return setting;
}

FloodSetting parse_profile(std::string_view name) {
  struct Profile {
    std::string_view name;
    int joins, messages, nicks;
  };
  constexpr auto kProfiles = std::to_array<Profile>({{"very-strict", 10, 30, 5},
                                                     {"strict", 15, 40, 8},
                                                     {"normal", 30, 40, 8},
                                                     {"relaxed", 45, 60, 10},
                                                     {"very-relaxed", 60, 90, 10}});
  if (matcher::equal_ignoring_case(name, "off")) return {};
  for (const Profile& profile : kProfiles) {
    if (!matcher::equal_ignoring_case(name, profile.name)) continue;
    return parse_flood(fmt::format("[7c#C15,{}j#R10,10k#K15,{}m#M10,{}n#N15]:15", profile.joins,
                                   profile.messages, profile.nicks),
                       Ircd::kUnreal6);
  }
  Parameter{"--profile", name}.refuse(
      name, "the server has no such profile",
      "choose very-strict, strict, normal, relaxed, very-relaxed or off");
}

Throttle parse_join_mode(std::string_view text, Ircd ircd) {
  const Parameter parameter{"--throttle", text};
  if (ircd == Ircd::kUnreal6) {
    parameter.refuse(text, "UnrealIRCd 6 has no +j", "use set::anti-flood::join-flood");
  }
  return parse_pair(parameter, 1, 999);
}

Throttle parse_throttle(std::string_view text, Ircd ircd) {
  if (ircd == Ircd::kUnreal32) return parse_join_mode(text, ircd);
  return parse_pair({"--throttle", text}, 5, 7 * 86400);
}

}  // namespace highwater::replay
