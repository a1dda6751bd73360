#include "matcher/client_pattern.hpp"

#include "matcher/entry/caution.hpp"
#include "matcher/entry/completion.hpp"
#include "matcher/entry/extended_ban.hpp"
#include "matcher/entry/judge.hpp"
#include "matcher/entry/server_ban.hpp"

namespace highwater::matcher {
namespace {

using entry::Entry;
using entry::List;
using entry::Test;

void read_list_entry(Entry& parsed, std::string_view typed, List list) {
  typed = typed.substr(0, typed.find(' '));
  const std::size_t offset = std::min(typed.find_first_not_of(':'), typed.size());
  typed.remove_prefix(offset);
  if (entry::is_extended_ban(typed, parsed.ircd)) {
    entry::append_extended_ban(parsed, typed, offset, list);
  } else {
    entry::append_completed_mask(parsed, typed, offset);
  }
}

void read_as_it_stands(Entry& parsed, std::string_view typed, Test test) {
  if (typed.empty()) throw PatternError("the mask is missing", 0, "write one, or remove the entry");
  parsed.begin_operand(test);
  parsed.stored = typed;
}

void read(Entry& parsed, std::string_view typed, ClientPattern::Form form) {
  using enum ClientPattern::Form;
  switch (form) {
    case kBan:
      return read_list_entry(parsed, typed, List::kBans);
    case kExcept:
      return read_list_entry(parsed, typed, List::kExcepts);
    case kInvex:
      return read_list_entry(parsed, typed, List::kInvex);
    case kUserHost:
      return entry::read_user_host_ban(parsed, typed);
    case kIp:
      return entry::read_ip_ban(parsed, typed);
    case kNick:
      return read_as_it_stands(parsed, typed, Test::kNick);
    case kRealname:
      return read_as_it_stands(parsed, typed, Test::kRealname);
    case kMircLevel:
      return read_as_it_stands(parsed, typed, Test::kMircLevel);
    case kMircIgnore:
      return read_as_it_stands(parsed, typed, Test::kMircIgnore);
    case kMircAop:
      return read_as_it_stands(parsed, typed, Test::kMircAop);
    case kMircProtect:
      return read_as_it_stands(parsed, typed, Test::kMircProtect);
  }
}

}  // namespace

ClientPattern::ClientPattern(std::string_view typed, Form form, Ircd ircd) : entry_{.ircd = ircd} {
  read(entry_, typed, form);
}

ClientPattern::Match ClientPattern::match(const Client& client) const {
  const entry::Subject subject(client);
  const entry::Judgement judgement = entry::judge(entry_, subject);
  std::string via(judgement.label);
  if (!judgement.value.empty()) via.append(" ").append(judgement.value);
  return {judgement.outcome, judgement.missing, std::move(via)};
}

bool ClientPattern::covers(Act act) const { return (entry_.acts & entry::bit_of(act)) != 0; }

bool ClientPattern::spares_voice() const { return entry_.acts == entry::bit_of(Act::kNick); }

std::string_view ClientPattern::flood_types() const {
  if (!entry_.lifts_floods) return {};
  constexpr std::string_view kType = "~flood:";
  const std::string_view text = entry_.stored;
  const std::size_t start = text.find(kType) + kType.size();
  return text.substr(start, text.find(':', start) - start);
}

int ClientPattern::minutes() const { return entry_.minutes; }

const std::string& ClientPattern::stored() const { return entry_.stored; }

std::string_view ClientPattern::caution() const { return entry::caution_for(entry_); }

}  // namespace highwater::matcher
