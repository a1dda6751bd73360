#include "analyzer/rules/rule.hpp"

#include <fmt/format.h>

#include <array>

namespace highwater::rules {

std::string_view name_of(RuleKind kind) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"ban",          "except",        "invex",      "filter",     "kline",    "gline",
       "zline",        "gzline",        "shun",       "except-ban", "ban-nick", "ban-realname",
       "deny-channel", "allow-channel", "spamfilter", "badword",    "user",     "ignore",
       "op",           "voice",         "protect"});
  static_assert(kNames.size() == static_cast<std::size_t>(RuleKind::kProtect) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(FilterAction action) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"report", "warn", "block", "dccblock", "viruschan", "tempshun", "kill", "shun", "kline",
       "zline", "gline", "gzline"});
  static_assert(kNames.size() == static_cast<std::size_t>(FilterAction::kGzline) + 1);
  return kNames.at(static_cast<std::size_t>(action));
}

std::string Rule::source() const {
  const fmt::format_int number(line);
  std::string text;
  text.reserve((file ? file->size() : 0) + 1 + number.size());
  if (file) text += *file;
  text += ':';
  text.append(number.data(), number.size());
  return text;
}

const RuleDetails& Rule::detail() const {
  static const RuleDetails kDefaults;
  return details ? *details : kDefaults;
}

}  // namespace highwater::rules
