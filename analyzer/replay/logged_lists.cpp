#include "analyzer/replay/logged_lists.hpp"

#include <algorithm>

#include "analyzer/model/flood_type.hpp"
#include "matcher/ascii.hpp"

namespace highwater::replay {
namespace {

using matcher::ClientPattern;

// No server's list is longer. In a log with gaps, entries whose removal went unseen pile up.
constexpr std::size_t kLongestList = 500;

bool names(const ClientPattern& entry, const model::Sender& sender) {
  return entry.match(sender.identity().client()).outcome == matcher::Outcome::kMatch;
}

void change_list(std::vector<ClientPattern>& list, ClientPattern entry, bool is_set) {
  std::erase_if(list, [&](const ClientPattern& old) {
    return matcher::equal_ignoring_case(old.stored(), entry.stored());
  });
  if (!is_set) return;
  if (list.size() == kLongestList) list.erase(list.begin());
  list.push_back(std::move(entry));
}

}  // namespace

void LoggedLists::apply(const ModeChange& change, matcher::Ircd ircd) {
  if (change.letter == 'b') {
    if (change.is_set) {
      bans_.insert(model::key_of(change.parameter));
    } else {
      bans_.erase(model::key_of(change.parameter));
    }
    return;
  }
  const bool is_except = change.letter == 'e';
  try {
    ClientPattern entry(change.parameter,
                        is_except ? ClientPattern::Form::kExcept : ClientPattern::Form::kInvex,
                        ircd);
    auto& list = !is_except ? invites_ : entry.flood_types().empty() ? excepts_ : flood_excepts_;
    change_list(list, std::move(entry), change.is_set);
  } catch (const matcher::PatternError&) {
    // The log is of another kind of server. The one being replayed would not have had this entry.
  }
}

bool LoggedLists::excepts(const model::Sender& sender, matcher::Act act) const {
  return std::any_of(excepts_.begin(), excepts_.end(), [&](const ClientPattern& entry) {
    return entry.covers(act) && names(entry, sender);
  });
}

bool LoggedLists::invites(const model::Sender& sender) const {
  return std::any_of(invites_.begin(), invites_.end(),
                     [&](const ClientPattern& entry) { return names(entry, sender); });
}

std::uint8_t LoggedLists::flood_exemptions(const model::Sender& sender) const {
  std::uint8_t types = 0;
  for (const ClientPattern& entry : flood_excepts_) {
    if (names(entry, sender)) types |= model::flood_bits(entry.flood_types());
  }
  return types;
}

}  // namespace highwater::replay
