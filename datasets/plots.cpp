// A server counts in fixed windows, so a burst can fall into two of them. Each flood here has
// more than twice the events of its limit in [30j,40m,7c,10n,30k]:15, in less than one window.
#include "datasets/plots.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "datasets/text.hpp"

namespace highwater::datasets {
namespace {

// Recipes for the drones of one attack. %1 is a name and %2 a subnet that they all share.
// The generated bans cover none of these hosts: an attack comes from where nobody expected it.
struct Botnet {
  std::string_view nick, user, host;
};

constexpr auto kBotnets = std::to_array<Botnet>({
    {"%l%l%l%l%l%d%d", "~%1", "172.2%d.%n.%n"},
    {"%l%l%l%l%l%l%l%l", "~%l%l%l%l%l%l", "172.16.%2.%n"},
    {"%1%N", "~%l%l%l%l%l", "172.2%d.%n.%n"},
    {"%f%d%d%l%l", "~%f", "proxy-%N.%1.invalid"},
    {"%l%l%l%l%l%l%d", "%1", "2001:db8:%2::%x"},
});

// Builds the script of one flood.
class Attack {
 public:
  Attack(const Stage& stage, std::uint32_t fewest_drones, std::uint32_t most_drones)
      : stage_(stage), random_(stage.random), incident_{.channel = stage.channel} {
    const Botnet& botnet = random_.pick(kBotnets);
    const std::string name = invent("%l%l%l%l%l%l", random_);
    const std::string subnet = invent("%n", random_);
    const std::array<std::string_view, 2> given{name, subnet};
    drones_.resize(random_.between(fewest_drones, most_drones));
    for (UserId& drone : drones_) {
      Person person;
      person.nick = stage.network.nicks().claim(invent(botnet.nick, random_, given), random_);
      person.user = invent(botnet.user, random_, given);
      person.host = invent(botnet.host, random_, given);
      incident_.addresses.push_back(person.address());
      drone = stage.network.add_drone(std::move(person));
    }
  }

  const std::vector<UserId>& drones() const { return drones_; }

  /// A step that belongs to the incident.
  void strike(Millis time, Kind kind, UserId drone, std::string text = {}) {
    incident_.start = incident_.events++ == 0 ? time : std::min(incident_.start, time);
    incident_.end = std::max(incident_.end, time);
    aside(time, kind, drone, std::move(text));
  }

  /// A step that only leads up to it, or follows it.
  void aside(Millis time, Kind kind, UserId drone, std::string text = {}) {
    steps_.push_back({time, kind, drone, stage_.channel, std::move(text)});
  }

  /// The drones join too slowly to be a flood of their own. Returns a time when all are in.
  Millis gather() {
    Millis time = stage_.now;
    for (const UserId drone : drones_) {
      aside(time, Kind::kJoin, drone);
      time += random_.between(20'000, 90'000);
    }
    return time;
  }

  /// `count` events within 3 to 12 seconds, from each drone in turn.
  void burst(Millis start, std::size_t count, Kind kind, std::string_view recipe = {}) {
    const std::uint32_t span = random_.between(3'000, 12'000);
    for (std::size_t i = 0; i < count; ++i) {
      const Millis time = start + random_.below(span);
      std::string text = kind == Kind::kNick ? stage_.network.nicks().claim(recipe, random_)
                                             : invent(recipe, random_);
      strike(time, kind, drones_[i % drones_.size()], std::move(text));
    }
  }

  void disperse() {
    for (const UserId drone : drones_) {
      aside(incident_.end + random_.between(20'000, 300'000), Kind::kQuit, drone,
            "Remote host closed the connection");
    }
  }

  Script finish() { return {std::move(steps_), {std::move(incident_)}}; }

 private:
  const Stage& stage_;
  Random& random_;
  std::vector<UserId> drones_;
  std::vector<Step> steps_;
  Incident incident_;
};

Script join_flood(const Stage& stage) {
  Attack attack(stage, 64, 110);
  attack.burst(stage.now, attack.drones().size(), Kind::kJoin);
  attack.disperse();
  return attack.finish();
}

Script flood_by_members(Attack attack, std::uint32_t count, Kind kind, std::string_view recipe) {
  attack.burst(attack.gather(), count, kind, recipe);
  attack.disperse();
  return attack.finish();
}

Script message_flood(const Stage& stage) {
  const std::uint32_t count = stage.random.between(85, 150);
  return flood_by_members({stage, 1, 8}, count, Kind::kMessage, "%g %g %g %g %g");
}

Script nick_flood(const Stage& stage) {
  const std::uint32_t count = stage.random.between(23, 50);
  return flood_by_members({stage, 3, 8}, count, Kind::kNick, "%l%l%l%l%l%l%l%d");
}

Script ctcp_flood(const Stage& stage) {
  const std::uint32_t count = stage.random.between(16, 28);
  return flood_by_members({stage, 2, 8}, count, Kind::kCtcp, "PING %N%N");
}

// Only a channel that is +i can be knocked on.
Script knock_flood(const Stage& stage) {
  Attack attack(stage, 15, 40);
  const Millis reopening = stage.now + 2 * kMinute;
  stage.network.channel(stage.channel).invite_only_until = reopening;
  attack.aside(stage.now, Kind::kMode, attack.drones().front(), "+i");
  attack.burst(stage.now + kMinute, stage.random.between(64, 90), Kind::kKnock, "%g");
  attack.aside(reopening, Kind::kMode, attack.drones().front(), "-i");
  return attack.finish();
}

// At least eight joins within a minute, so a throttle of 3:60 fires.
Script cycling(const Stage& stage) {
  Attack attack(stage, 1, 1);
  const UserId drone = attack.drones().front();
  Millis time = stage.now;
  for (auto rounds = stage.random.between(8, 20); rounds > 0; --rounds) {
    attack.strike(time, Kind::kJoin, drone);
    time += stage.random.between(500, 3'000);
    attack.strike(time, Kind::kPart, drone);
    time += stage.random.between(2'000, 4'000);
  }
  return attack.finish();
}

// Too slow for any flood limit. Half of the waves end each copy with letters of its own.
Script spam_wave(const Stage& stage) {
  Attack attack(stage, 6, 16);
  Random& random = stage.random;
  const std::string advert = invent(random.pick(stage.filters).bait, random);
  const std::array<std::string_view, 1> given{advert};
  const std::string_view recipe = random.one_in(2) ? "%1" : "%1 %l%l%l%l";
  const std::uint32_t longest_pause = random.between(20'000, 400'000);
  Millis time = stage.now;
  for (const UserId drone : attack.drones()) {
    attack.aside(time, Kind::kJoin, drone);
    time += random.between(1'000, 5'000);
    attack.strike(time, Kind::kMessage, drone, invent(recipe, random, given));
    attack.aside(time + random.between(1'000, 30'000), Kind::kQuit, drone, "Client Quit");
    time += random.between(5'000, longest_pause);
  }
  return attack.finish();
}

// The users of the server that splits off: up to a fortieth of those online, from all channels.
std::vector<UserId> cut_off(const Stage& stage) {
  std::vector<UserId> users;
  for (std::size_t draws = 30 + stage.network.identities() / 400; draws > 0; --draws) {
    const ChannelId channel = stage.network.activity().draw(stage.random);
    const auto& members = stage.network.channel(channel).members;
    if (members.empty()) continue;
    const UserId id = stage.random.pick(members);
    if (!std::exchange(stage.network.user(id).scripted, true)) users.push_back(id);
  }
  return users;
}

// Nine in ten come back with their server.
Script netsplit(const Stage& stage) {
  Random& random = stage.random;
  const std::string servers = invent("hub.example.net %p.example.net", random);
  Millis quit = stage.now;
  Millis rejoin = quit + random.between(30'000, 900'000);
  Script script;
  std::map<ChannelId, Incident> by_channel;
  for (const UserId id : cut_off(stage)) {
    const User& user = stage.network.user(id);
    const bool returns = !random.one_in(10);
    quit += random.below(3);
    rejoin += random.below(5);
    script.steps.push_back({quit, Kind::kQuit, id, 0, servers, true});
    for (const Seat& seat : user.seats) {
      if (returns) script.steps.push_back({rejoin, Kind::kJoin, id, seat.channel, {}, true});
      if (!stage.network.archive().shows(seat.channel, Kind::kQuit)) continue;
      Incident& incident =
          by_channel.try_emplace(seat.channel, Incident{seat.channel, quit}).first->second;
      incident.end = std::max(incident.end, returns ? rejoin : quit);
      incident.events += returns ? 2 : 1;
      incident.addresses.push_back(user.person.address());
    }
  }
  for (auto& [channel, incident] : by_channel) script.incidents.push_back(std::move(incident));
  return script;
}

constexpr auto kPlots = std::to_array<Plot>({
    {"join-flood", Kind::kJoin, join_flood},
    {"message-flood", Kind::kMessage, message_flood},
    {"nick-flood", Kind::kNick, nick_flood},
    {"ctcp-flood", Kind::kCtcp, ctcp_flood},
    {"knock-flood", Kind::kKnock, knock_flood},
    {"join-part-cycling", Kind::kJoin, cycling},
    {"spam-wave", Kind::kMessage, spam_wave},
    {kNetsplit, Kind::kQuit, netsplit},
});

}  // namespace

std::span<const Plot> plots() { return kPlots; }

}  // namespace highwater::datasets
