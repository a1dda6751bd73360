#include "analyzer/news/poster.hpp"

#include "analyzer/news/words.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

constexpr auto kNone = std::string_view::npos;

std::string_view domain_of(std::string_view address) {
  const std::size_t at = address.rfind('@');
  return at == kNone ? "" : address.substr(at + 1);
}

void merge(model::Judgement& into, const model::Judgement& other) {
  for (const model::RuleId rule : other.matches) {
    if (std::ranges::count(into.matches, rule) == 0) into.matches.push_back(rule);
    std::erase_if(into.undecided, [&](const auto& entry) { return entry.rule == rule; });
  }
  for (std::size_t i = 0; i < model::kOccasions; ++i) {
    into.is_excepted[i] = into.is_excepted[i] || other.is_excepted[i];
    into.ban[i] = into.is_excepted[i] ? model::kNoRule : std::min(into.ban[i], other.ban[i]);
  }
  into.barred_by = std::min(into.barred_by, other.barred_by);
  into.is_server_banned = into.is_server_banned || other.is_server_banned;
}

}  // namespace

std::string_view address_in(std::string_view from) {
  const std::size_t open = from.rfind('<');
  const bool is_in_comment = from.ends_with(')') && from.find('(') < open && from.find('@') < open;
  if (open != kNone && !is_in_comment) {
    from.remove_prefix(open + 1);
    from = take_field(from, '>');
  }
  std::string_view words = from.substr(0, from.find('('));
  const std::string_view first = take_item(words);
  for (auto word = first; !word.empty(); word = take_item(words)) {
    if (word.find('@') != kNone) return word;
  }
  return first;
}

model::Identity identity_of(std::string_view from, std::string_view posting_host) {
  std::string_view address = address_in(from);
  address.remove_prefix(address.rfind('!') + 1);
  if (address.empty()) address = "-";
  model::Identity identity{.nick = address, .user = address.substr(0, address.find('@'))};
  identity.host = take_item(posting_host);
  // INN writes `name:address`; an IPv6 address alone has only hex digits before its first colon.
  const std::string_view name = identity.host.substr(0, identity.host.find(':'));
  if (name.size() < identity.host.size() && !std::ranges::all_of(name, matcher::is_hex_digit)) {
    identity.ip = identity.host.substr(name.size() + 1);
    identity.host = name;
  }
  if (identity.host.empty()) identity.host = domain_of(address);
  return identity;
}

std::unique_ptr<model::Judgement> judge_poster(const rules::RuleSet& rules,
                                               const model::Identity& poster) {
  matcher::Client client = poster.client();
  client.nick = poster.nick.substr(0, poster.nick.find('@'));
  std::unique_ptr<model::Judgement> judgement = rules.judge_as_given(client);
  const std::string_view domain = domain_of(poster.nick);
  if (domain.empty() || domain == poster.host) return judgement;

  client.host = domain;
  client.ip.reset();
  if (const auto by_address = rules.judge_as_given(client)) {
    if (!judgement) judgement = std::make_unique<model::Judgement>();
    merge(*judgement, *by_address);
  }
  return judgement;
}

}  // namespace highwater::news
