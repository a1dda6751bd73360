#include "analyzer/rules/targets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "matcher/ascii.hpp"

namespace highwater::rules {
namespace {

using matcher::Ircd;

constexpr std::size_t kLongestUserString6 = 103;

}  // namespace

Ircd text_ircd_of(std::span<const Rule> rules, Ircd ircd) {
  std::optional<Ircd> shared;
  for (const Rule& rule : rules) {
    if (rule.kind != RuleKind::kSpamfilter && rule.kind != RuleKind::kBadword) continue;
    if (rule.ircd.value_or(ircd) == ircd) return ircd;
    shared = rule.ircd;
  }
  return shared.value_or(ircd);
}

std::optional<std::string_view> offered_file(std::string_view ctcp) {
  for (const std::string_view verb : {"DCC SEND ", "DCC RESUME "}) {
    if (!matcher::equal_ignoring_case(ctcp.substr(0, verb.size()), verb)) continue;
    const std::string_view name = ctcp.substr(verb.size());
    return name.substr(0, name.starts_with('"') ? name.find('"', 1) : name.find(' '));
  }
  return std::nullopt;
}

std::optional<std::string> user_string_of(const matcher::Client& client, Ircd ircd) {
  if (!client.host || !client.realname) return std::nullopt;
  const bool is_ipv6 = client.host->find(':') != std::string_view::npos;
  std::string user =
      fmt::format("{}!{}@{}{}{}:{}", client.nick, client.user.value_or(""), is_ipv6 ? "[" : "",
                  *client.host, is_ipv6 ? "]" : "", *client.realname);
  if (ircd == Ircd::kUnreal6) user.resize(std::min(user.size(), kLongestUserString6));
  return user;
}

}  // namespace highwater::rules
