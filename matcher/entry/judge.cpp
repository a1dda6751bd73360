#include "matcher/entry/judge.hpp"

#include "matcher/entry/mask_parts.hpp"
#include "matcher/mask.hpp"
#include "matcher/mirc.hpp"
#include "matcher/rank.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;

Judgement undecided(Fact missing) { return {Outcome::kUndecided, missing}; }

Judgement matched(std::string_view label, std::string_view value) {
  return {Outcome::kMatch, Fact::kNone, label, value};
}

Judgement matched_if(bool matches, std::string_view label, std::string_view value) {
  return matches ? matched(label, value) : Judgement{};
}

Judgement matched(const Host& host) {
  constexpr auto kLabels =
      std::to_array<std::string_view>({"host", "IP address", "cloaked host", "virtual host"});
  return matched(kLabels[static_cast<std::size_t>(host.kind)], host.text);
}

// 3.2 matches the whole address at once, which comes to the same on any that a server can hold.
bool part_matches(std::string_view part, std::string_view text) {
  return wildcard_matches<Wildcard::kMask>(part, text);
}

bool is_compared_with(Test test, HostKind kind) {
  return test == Test::kChannelMask || kind == HostKind::kIp ||
         (test == Test::kServerMask && kind == HostKind::kReal);
}

Judgement judge_host(const Entry& entry, std::string_view part, const Subject& subject) {
  if (entry.host_form != HostForm::kNetworkAlone) {
    for (const Host& host : subject.hosts()) {
      if (is_compared_with(entry.test, host.kind) && part_matches(part, host.text)) {
        return matched(host);
      }
    }
  }
  if (entry.host_form == HostForm::kAny) return matched("nick", subject.client().nick);
  if (!is_address(entry.host_form)) {
    return subject.has_host() || entry.test == Test::kIpMask ? Judgement{} : undecided(Fact::kHost);
  }
  const auto& ip = subject.ip();
  if (!ip) return undecided(Fact::kIp);
  const auto network = is_network(entry.host_form) ? network_of(entry) : std::nullopt;
  return network && network->contains(*ip) ? matched({HostKind::kIp, subject.ip_text()})
                                           : Judgement{};
}

Judgement judge_mask(const Entry& entry, const Subject& subject) {
  const MaskParts parts = parts_of(entry);
  const Client& client = subject.client();
  if (!part_matches(parts.nick, client.nick)) return {};
  if (!matches_anything(parts.user)) {
    if (!client.user || !client.host) return undecided(Fact::kHost);
    if (!part_matches(parts.user, *client.user)) return {};
  }
  return judge_host(entry, parts.host, subject);
}

// A mIRC entry is one wildcard over the whole address, and need not have its three parts.
Judgement judge_mirc_by_nick(const Entry& entry, std::string_view nick) {
  if (entry.test == Test::kMircProtect && has_wildcard(entry.operand())) return {};
  const std::string owned = mirc_wildcard(entry.operand());
  const std::string_view wildcard = owned;
  const auto covers = wildcard_matches<Wildcard::kPlain>;
  if (const std::size_t bang = wildcard.find('!'); bang != kNone) {
    if (!covers(wildcard.substr(0, bang), nick)) return {};
    const std::string_view rest = wildcard.substr(bang + 1);
    return matches_anything(rest) || rest == "*@*" ? matched("nick", nick) : undecided(Fact::kHost);
  }
  const std::string known = std::string(nick) + '!';
  if (wildcard.ends_with('*') && covers(wildcard, known)) return matched("nick", nick);
  const std::size_t fixed = std::min({wildcard.find('*'), wildcard.size(), known.size()});
  return covers(wildcard.substr(0, fixed), std::string_view(known).substr(0, fixed))
             ? undecided(Fact::kHost)
             : Judgement{};
}

Judgement judge_mirc(const Entry& entry, MircLookup lookup, const Subject& subject) {
  const Client& client = subject.client();
  if (!client.user || !client.host) return judge_mirc_by_nick(entry, client.nick);
  if (lookup == MircLookup::kProtect && is_bare_nick(client.nick) &&
      mirc_matches(lookup, entry.operand(), client.nick)) {
    return matched("nick", client.nick);
  }
  for (const Host& host : subject.hosts()) {
    if (host.kind == HostKind::kIp) continue;  // Other users never see it.
    std::string address(client.nick);
    address.append("!").append(*client.user).append("@").append(host.text);
    // An address is no wildcard, whatever bytes a log shows in it.
    std::replace_if(address.begin(), address.end(), is_wildcard, '\0');
    if (mirc_matches(lookup, entry.operand(), address)) return matched(host);
  }
  return {};
}

Judgement judge_realname(const Entry& entry, const Client& client) {
  const std::string_view mask = entry.operand();
  if (!client.realname) {
    return matches_anything(mask) ? matched("any real name", "") : undecided(Fact::kRealname);
  }
  return matched_if(entry.test == Test::kRealname ? mask_matches(mask, *client.realname, entry.ircd)
                                                  : escaped_mask_matches(mask, *client.realname),
                    "real name", *client.realname);
}

Judgement judge_channels(const Entry& entry, const Client& client) {
  if (!client.channels) return undecided(Fact::kChannels);
  const Ranked wanted = split_rank(entry.operand());
  for (const std::string_view channel : *client.channels) {
    const Ranked held = split_rank(channel);
    if (held.rank >= wanted.rank && escaped_mask_matches(wanted.name, held.name)) {
      return matched("channel", channel);
    }
  }
  return {};
}

Judgement judge_account(const Entry& entry, const Client& client) {
  if (!client.account) return undecided(Fact::kAccount);
  const std::string_view account = *client.account;
  if (account.empty()) return matched_if(entry.test == Test::kLoggedOut, "no account", "");
  if (entry.test == Test::kLoggedOut) return {};
  const bool matches =
      entry.test == Test::kLoggedIn ||
      (entry.ircd == Ircd::kUnreal32 ? equal_ignoring_case(entry.operand(), account)
                                     : part_matches(entry.operand(), account));
  return matched_if(matches, "account", account);
}

Judgement judge_registered_nick(const Entry& entry, const Client& client) {
  if (!equal_ignoring_case(entry.operand(), client.nick)) return {};
  if (!client.account) return undecided(Fact::kAccount);
  return matched_if(equal_ignoring_case(*client.account, client.nick), "registered nick",
                    client.nick);
}

Judgement judge_operand(const Entry& entry, const Subject& subject) {
  const Client& client = subject.client();
  switch (entry.test) {
    case Test::kChannelMask:
    case Test::kServerMask:
    case Test::kIpMask:
      return judge_mask(entry, subject);
    case Test::kNick:
      return matched_if(part_matches(entry.operand(), client.nick), "nick", client.nick);
    case Test::kRegisteredNick:
      return judge_registered_nick(entry, client);
    case Test::kRealname:
    case Test::kEscapedRealname:
      return judge_realname(entry, client);
    case Test::kChannel:
      return judge_channels(entry, client);
    case Test::kAccount:
    case Test::kLoggedIn:
    case Test::kLoggedOut:
      return judge_account(entry, client);
    case Test::kMircLevel:
      return judge_mirc(entry, MircLookup::kLevel, subject);
    case Test::kMircIgnore:
      return judge_mirc(entry, MircLookup::kIgnore, subject);
    case Test::kMircAop:
      return judge_mirc(entry, MircLookup::kAop, subject);
    case Test::kMircProtect:
      return judge_mirc(entry, MircLookup::kProtect, subject);
    case Test::kServerState:
      break;
  }
  return undecided(Fact::kServerState);
}

Fact need_of_mask(const Entry& entry) {
  const MaskParts parts = parts_of(entry);
  if (!matches_anything(parts.nick)) return Fact::kNone;
  if (is_address(entry.host_form) && matches_anything(parts.user)) return Fact::kIp;
  return entry.test == Test::kIpMask ? Fact::kNone : Fact::kHost;
}

Fact need_of_mirc(const Entry& entry) {
  const std::string_view wildcard = entry.operand();
  const std::size_t bang = wildcard.find('!');
  const bool suits_any_nick =
      bang == kNone ? wildcard.starts_with('*') : matches_anything(wildcard.substr(0, bang));
  return suits_any_nick && entry.test != Test::kMircProtect ? Fact::kHost : Fact::kNone;
}

}  // namespace

Judgement judge(const Entry& entry, const Subject& subject) {
  const Judgement judgement = judge_operand(entry, subject);
  if (!entry.is_soft || judgement.outcome == Outcome::kNoMatch) return judgement;
  const auto& account = subject.client().account;
  if (account) return account->empty() ? judgement : Judgement{};
  return judgement.outcome == Outcome::kMatch ? undecided(Fact::kAccount) : judgement;
}

Fact need_of(const Entry& entry) {
  if (entry.is_mask()) return need_of_mask(entry);
  if (entry.is_mirc()) return need_of_mirc(entry);
  switch (entry.test) {
    case Test::kRealname:
    case Test::kEscapedRealname:
      return Fact::kRealname;
    case Test::kChannel:
      return Fact::kChannels;
    case Test::kAccount:
    case Test::kLoggedIn:
    case Test::kLoggedOut:
      return Fact::kAccount;
    case Test::kServerState:
      return Fact::kServerState;
    default:
      return Fact::kNone;
  }
}

}  // namespace highwater::matcher::entry
