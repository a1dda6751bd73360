#include "analyzer/rules/lint/reach.hpp"

#include "matcher/entry/mask_parts.hpp"
#include "matcher/mirc.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::rules::lint {
namespace {

using matcher::Ircd;
using matcher::entry::Entry;
using matcher::entry::Test;
using Subject = Reach::Subject;

constexpr auto kNone = std::string_view::npos;

/// Matches one wildcard against another. A `*` of `narrow` may be any length, so only a run of
/// wildcards that has a `*` itself takes it in, and it counts for none of that run's `?`.
bool wildcard_covers(std::string_view wide, std::string_view narrow, bool is_mask = true) {
  std::size_t w = 0;
  std::size_t n = 0;
  std::size_t after_star = kNone;
  std::size_t star_end = 0;
  const auto takes = [&](char wanted, char found) {
    return found != '*' &&
           (wanted == '?' || matcher::to_lower(wanted) == matcher::to_lower(found) ||
            (is_mask && wanted == '_' && found == ' '));
  };
  while (w < wide.size() || n < narrow.size()) {
    const std::string_view run = wide.substr(w, wide.find_first_not_of("*?", w) - w);
    if (run.find('*') != kNone) {
      for (auto needed = std::ranges::count(run, '?'); needed > 0; ++n) {
        if (n == narrow.size()) return false;
        if (narrow[n] != '*') --needed;
      }
      after_star = w += run.size();
      star_end = n;
    } else if (w < wide.size() && n < narrow.size() && takes(wide[w], narrow[n])) {
      ++w;
      ++n;
    } else if (after_star != kNone && star_end < narrow.size()) {
      w = after_star;
      n = ++star_end;
    } else {
      return false;
    }
  }
  return true;
}

/// `192.0.*.*` for 192.0.2.0/23.
std::string wildcard_of(const matcher::Network& network) {
  const bool is_v6 = network.first().is_v6;
  int fixed_groups = network.bits() / (is_v6 ? 16 : 8);
  std::string wildcard = fixed_groups == 0 ? "*" : "";
  for (const char c : network.first().text()) {
    if (c == '.' || c == ':') {
      wildcard += c;
      if (--fixed_groups <= 0) wildcard += '*';
    } else if (fixed_groups > 0) {
      wildcard += c;
    }
  }
  return wildcard;
}

// No nick, user name or host is empty.
bool takes_any(std::string_view part) { return wildcard_covers(part, "?*"); }

Reach reach_of_mask(const Entry& entry) {
  const matcher::entry::MaskParts parts = parts_of(entry);
  Reach reach{Subject::kHost, std::string(parts.host), std::string(parts.nick),
              std::string(parts.user)};
  if (is_network(entry.host_form)) {
    reach.network = network_of(entry);
    reach.is_range = true;
    if (reach.network) reach.mask = wildcard_of(*reach.network);
  } else if (const auto address = matcher::IpAddress::parse(parts.host)) {
    reach.network.emplace(*address, address->bits());
  }
  reach.is_everyone =
      !reach.is_range && takes_any(parts.nick) && takes_any(parts.user) && takes_any(parts.host);
  return reach;
}

Reach reach_of_operand(const Entry& entry) {
  if (entry.is_mask()) return reach_of_mask(entry);
  const std::string operand(entry.operand());
  const bool has_escape = operand.find('\\') != kNone;
  switch (entry.test) {
    case Test::kNick:
      return {.subject = Subject::kNick, .mask = operand, .is_everyone = takes_any(operand)};
    case Test::kRealname:
    case Test::kEscapedRealname:
      if (has_escape) return {};
      return {.subject = Subject::kRealname,
              .mask = operand,
              .is_everyone = matcher::matches_anything(operand)};
    case Test::kChannel: {
      if (has_escape) return {};
      const auto [rank, name] = matcher::split_rank(operand);
      return {.subject = Subject::kChannel, .mask = std::string(name), .rank = rank};
    }
    case Test::kAccount:
      return {Subject::kAccount, operand};
    case Test::kLoggedIn:
      return {Subject::kAccount, "*"};
    case Test::kMircIgnore:
    case Test::kMircAop: {
      const std::string wildcard = matcher::mirc_wildcard(operand);
      return {.subject = Subject::kPlainText,
              .mask = wildcard,
              .is_everyone = wildcard_covers(wildcard, "?*!?*@?*")};
    }
    default:
      return {};
  }
}

bool covers_network(const Reach& wide, const Reach& narrow) {
  return wide.network && narrow.network && wide.network->bits() <= narrow.network->bits() &&
         wide.network->contains(narrow.network->first());
}

}  // namespace

Reach reach_of(const matcher::ClientPattern& pattern) {
  const Entry& entry = pattern.parsed();
  // Such an entry does something other than stop the user.
  if (entry.acts == 0) return {.acts = 0};
  Reach reach = reach_of_operand(entry);
  reach.acts = entry.acts;
  reach.is_soft = entry.is_soft;
  return reach;
}

Reach reach_of_regex(std::string_view pattern, Ircd ircd) {
  constexpr std::string_view kSpecial = "\\.[](){}|+^$*?";
  const bool is_anchored = pattern.starts_with('^');
  if (is_anchored) pattern.remove_prefix(1);
  // To PCRE2 a dot is no malformed byte, so beside an anchor `.*` is less than anything.
  if ((is_anchored && pattern.starts_with(".*")) || pattern.ends_with(".*$")) return {};
  std::string mask = is_anchored ? "" : "*";
  for (; !pattern.empty() && pattern != "$"; pattern.remove_prefix(1)) {
    const bool is_escape = pattern.size() > 1 && pattern[0] == '\\' &&
                           kSpecial.find(pattern[1]) != kNone && !matcher::is_wildcard(pattern[1]);
    if (is_escape || pattern.starts_with(".*")) {
      pattern.remove_prefix(1);
    } else if (kSpecial.find(pattern[0]) != kNone || static_cast<unsigned char>(pattern[0]) > 127) {
      return {};
    }
    mask += pattern[0];
  }
  if (pattern.empty()) mask += '*';
  return {ircd == Ircd::kUnreal6 ? Subject::kPcre2Text : Subject::kPlainText, mask};
}

bool covers(const Reach& wide, const Reach& narrow) {
  if (narrow.acts == 0 || (narrow.acts & ~wide.acts) != 0) return false;
  if (wide.is_soft && !narrow.is_soft) return false;
  if (wide.is_everyone) return true;
  if (wide.subject == Subject::kOpaque || wide.subject != narrow.subject) return false;
  const bool is_mask = wide.subject < Subject::kPlainText;
  return wide.rank <= narrow.rank &&
         (wide.is_range ? covers_network(wide, narrow)
                        : wildcard_covers(wide.mask, narrow.mask, is_mask)) &&
         wildcard_covers(wide.nick, narrow.nick) && wildcard_covers(wide.user, narrow.user);
}

}  // namespace highwater::rules::lint
