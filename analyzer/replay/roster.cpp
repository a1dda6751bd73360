#include "analyzer/replay/roster.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "matcher/ascii.hpp"

namespace highwater::replay {
namespace {

using model::Identity;
using model::Sender;

std::vector<Member>::iterator position_of(User& user, const Channel& channel) {
  const auto at = std::ranges::lower_bound(user.members, &channel, std::less<>(), &Member::channel);
  user.last_place_of(channel) = static_cast<std::uint8_t>(at - user.members.begin());
  return at;
}

bool is_at(const User& user, std::vector<Member>::iterator at, const Channel& channel) {
  return at != user.members.end() && at->channel == &channel;
}

// Forgets all that ends with a membership.
void start_afresh(Member& member) {
  if (member.extras) *member.extras = {};
  member = {.channel = member.channel,
            .has_join_tick = member.has_join_tick,
            .throttle = std::move(member.throttle),
            .extras = std::move(member.extras)};
}

void forget_connection(User& user) {
  user.extras.reset();
  user.is_split = false;
  for (Member& member : user.members) {
    member.throttle = {};
    member.has_join_tick = false;
    member.is_split = false;
  }
}

}  // namespace

bool Roster::has_room_for(model::NameKey nick) const {
  return users_.size() < quota_.nicks || users_.find(nick) != nullptr;
}

bool Roster::has_room_in(const Channel& channel, model::NameKey nick) const {
  User* const user = users_.find(nick);
  return user == nullptr || user->members.size() < quota_.memberships ||
         is_at(*user, position_of(*user, channel), channel);
}

void Roster::learn(User& user, const model::Event& event) {
  if (users_.size() >= quota_.nicks) is_crowded_ = true;
  const Sender* const before = user.sender;
  const Sender* const written = event.sender;
  const bool had_quit = user.has_quit;
  user.written = written;
  user.become(*written);
  user.has_quit = false;
  if (before == nullptr || !before->has_host || before == written) return;
  if (!written->has_host) {
    // Whoever joins with no host may be anyone, unless they are back from a netsplit.
    const bool is_stranger = event.kind == model::Kind::kJoin && !user.is_split &&
                             !event.is_netsplit && !before->has_extras;
    if (!is_stranger && !had_quit) user.become(*before);
    return;
  }
  if (!matcher::equal_ignoring_case(before->address(), written->address())) {
    if (!had_quit && model::occasion_of(event.kind) != model::Occasion::kJoin) return;
    forget_connection(user);
    // Many come back from another address, but few under another user name.
    if (before->identity().user != written->identity().user) user.lines = 0;
    return;
  }
  if (!before->has_extras || had_quit) return;
  // An IP address and a real name are logged once, and hold for the whole connection.
  const Identity old = before->identity();
  Identity merged = written->identity();
  if (merged.ip.empty()) merged.ip = old.ip;
  if (!merged.realname) merged.realname = old.realname;
  if (!merged.account) merged.account = old.account;
  user.become(*senders_.intern(merged));
}

User& Roster::named(std::string_view nick) {
  User& user = users_[model::key_of(nick)];
  if (user.sender == nullptr) user.become(*senders_.intern({.nick = nick}));
  if (users_.size() >= quota_.nicks) is_crowded_ = true;
  return user;
}

Member* Roster::find_member(User& user, const Channel& channel) {
  const auto at = position_of(user, channel);
  return is_at(user, at, channel) && at->is_present ? &*at : nullptr;
}

Member& Roster::enter(User& user, std::vector<Member>::iterator at, Channel& channel) {
  if (user.members.size() + 1 >= quota_.memberships) is_crowded_ = true;
  const auto place = at - user.members.begin();
  for (std::uint8_t& guess : user.last_places) guess += guess >= place ? 1 : 0;
  user.last_place_of(channel) = static_cast<std::uint8_t>(place);
  return *user.members.insert(at, {.channel = &channel});
}

Member& Roster::member(User& user, Channel& channel) {
  const auto at = position_of(user, channel);
  if (!is_at(user, at, channel)) return enter(user, at, channel);
  if (!at->is_present) {
    start_afresh(*at);
    user.is_split = false;
  }
  return *at;
}

void Roster::show_status(Member& member, model::Status highest) {
  member.is_status_known = true;
  if (std::bit_floor(member.logged_status) == highest) return;
  const auto lower = static_cast<model::Status>(highest == 0 ? 0 : highest - 1);
  member.status = member.logged_status = highest | (member.logged_status & lower);
}

Roster::Arrival Roster::join(User& user, Channel& channel, const Step& step) {
  if (user.members.size() == user.members.capacity()) {
    std::erase_if(user.members, [&](const Member& member) {
      const std::optional<Throttle>& throttle = member.channel->policy->throttle;
      return !member.is_present && !member.is_split && !member.channel->surface &&
             member.throttle.has_expired(step.moment.when.earliest,
                                         throttle ? throttle->seconds : 0);
    });
  }
  const auto at = position_of(user, channel);
  const bool is_known = is_at(user, at, channel);
  // A relinking server rejoins all of a user's channels, also those where we never saw them.
  if (user.is_split) user.with_extras().returned = step.moment.when.latest;
  const bool is_back = user.extras && user.extras->returned >= step.moment.when.earliest - 1;
  const bool is_return =
      step.event.is_netsplit || user.is_split || (is_known ? at->is_split : is_back);
  user.is_split = false;
  if (is_known) start_afresh(*at);
  Member& joined = is_known ? *at : enter(user, at, channel);
  joined.is_status_known = !is_return;
  return {joined, is_return};
}

void Roster::leave(Member& member) {
  start_afresh(member);
  member.is_present = false;
}

void Roster::quit(User& user, bool is_netsplit) {
  if (!is_netsplit) {
    user.members = std::vector<Member>();
    forget_connection(user);
    user.written = nullptr;
    user.has_quit = true;
    return;
  }
  std::erase_if(user.members, [](const Member& m) { return !m.is_present && !m.is_split; });
  forget_connection(user);
  user.is_split = true;
  for (Member& member : user.members) {
    leave(member);
    member.is_split = true;
  }
}

std::vector<const Sender*> Roster::regulars(
    Seconds now, const absl::flat_hash_set<model::NameKey>& excluded) const {
  std::vector<const Sender*> senders;
  users_.for_each([&](const User& user) {
    if (user.lines > 1 && user.is_regular(now)) senders.push_back(user.sender);
  });
  std::erase_if(senders, [&](const Sender* sender) { return excluded.contains(sender->nick_key); });
  return senders;
}

const Sender* Roster::with_nick(const Sender& sender, std::string_view nick) {
  Identity identity = sender.identity();
  identity.nick = nick;
  return senders_.intern(identity);
}

void Roster::rename(User& user, const Sender* renamed) {
  users_.rename(user.sender->nick_key, renamed->nick_key);
  user.become(*renamed);
  user.written = nullptr;
}

}  // namespace highwater::replay
