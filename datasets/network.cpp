#include "datasets/network.hpp"

#include <algorithm>
#include <utility>

namespace highwater::datasets {
namespace {

auto find_seat(auto& seats, ChannelId channel) {
  return std::find_if(seats.begin(), seats.end(),
                      [&](const Seat& seat) { return seat.channel == channel; });
}

}  // namespace

bool User::is_in(ChannelId channel) const { return find_seat(seats, channel) != seats.end(); }

Network::Network(Archive& archive, std::size_t identities, std::size_t channels, Random& random)
    : archive_(archive),
      identities_(identities),
      users_(identities),
      channels_(channels),
      activity_(channels) {
  nicks_.claim(service_.nick, random);
  for (User& each : users_) each.person = invent_person(nicks_, random);
}

UserId Network::add_drone(Person person) {
  if (free_ids_.empty()) {
    free_ids_.push_back(static_cast<UserId>(users_.size()));
    users_.emplace_back();
  }
  const UserId id = free_ids_.back();
  free_ids_.pop_back();
  users_[id] = {.person = std::move(person), .scripted = true};
  return id;
}

void Network::release(UserId id) {
  users_[id].scripted = false;
  if (id < identities_) return;
  nicks_.release(users_[id].person.nick);
  free_ids_.push_back(id);
}

void Network::apply(const Step& step) {
  User& actor = users_[step.user];
  const auto seat = find_seat(actor.seats, step.channel);
  const Seat here = seat != actor.seats.end() ? *seat : Seat{step.channel};
  const bool by_service = step.kind == Kind::kKick || step.kind == Kind::kMode;
  const bool everywhere = step.kind == Kind::kQuit || step.kind == Kind::kNick;
  archive_.write({.time = step.time,
                  .kind = step.kind,
                  .sender = by_service ? service_ : actor.person,
                  .text = step.text,
                  .victim = actor.person.nick,
                  .netsplit = step.netsplit},
                 everywhere ? std::span<const Seat>(actor.seats) : std::span(&here, 1));

  switch (step.kind) {
    case Kind::kJoin: {
      std::vector<UserId>& members = channels_[step.channel].members;
      actor.seats.push_back({step.channel, static_cast<std::uint32_t>(members.size())});
      members.push_back(step.user);
      actor.last_move = step.time;
      break;
    }
    case Kind::kPart:
    case Kind::kKick:
      leave(actor, step.channel);
      actor.last_move = step.time;
      break;
    case Kind::kQuit:
      while (!actor.seats.empty()) leave(actor, actor.seats.back().channel);
      actor.last_move = step.time;
      break;
    case Kind::kNick:
      if (step.user >= identities_) nicks_.release(actor.person.nick);
      actor.person.nick = step.text;
      break;
    case Kind::kMode:
      if (step.text.starts_with("+o ")) seat->status = '@';
      if (step.text.starts_with("+v ")) seat->status = '+';
      break;
    default:
      break;
  }
}

void Network::leave(User& leaver, ChannelId channel) {
  std::vector<UserId>& members = channels_[channel].members;
  const auto seat = find_seat(leaver.seats, channel);
  members[seat->position] = members.back();
  find_seat(users_[members.back()].seats, channel)->position = seat->position;
  members.pop_back();
  leaver.seats.erase(seat);
}

}  // namespace highwater::datasets
