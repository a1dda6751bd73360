#pragma once

#include <string>
#include <vector>

#include "datasets/archive.hpp"
#include "datasets/event.hpp"
#include "datasets/names.hpp"

namespace highwater::datasets {

using UserId = std::uint32_t;

struct User {
  Person person;
  std::vector<Seat> seats;  ///< None while offline.
  Millis last_move = 0;     ///< The last join, part, kick or quit.
  bool scripted = false;    ///< Part of a planted incident, so ordinary traffic leaves it alone.

  bool is_in(ChannelId channel) const;
};

struct Channel {
  std::vector<UserId> members;  ///< Roughly in the order of arrival.
  Millis invite_only_until = 0;
  Millis reserved_until = 0;  ///< For a planted flood, and the locks that it may set off.
};

/// One thing that a user does, or, for a kick or a mode, that the channel service does to one.
struct Step {
  Millis time;
  Kind kind;
  UserId user;
  ChannelId channel;
  std::string text;
  bool netsplit = false;
};

/// Who is where. Every line of the archive passes through `apply`.
class Network {
 public:
  Network(Archive& archive, std::size_t identities, std::size_t channels, Random& random);

  /// The ordinary users are those below this number.
  std::size_t identities() const { return identities_; }
  std::size_t channel_count() const { return channels_.size(); }
  User& user(UserId id) { return users_[id]; }
  const User& user(UserId id) const { return users_[id]; }
  Channel& channel(ChannelId id) { return channels_[id]; }
  const Zipf& activity() const { return activity_; }
  const Archive& archive() const { return archive_; }
  UniqueNames& nicks() { return nicks_; }

  /// Adds a scripted user for one incident. Its nicks come from `nicks()`.
  UserId add_drone(Person person);

  /// Ends a user's part in a script. A drone is forgotten.
  void release(UserId id);

  void apply(const Step& step);

 private:
  void leave(User& leaver, ChannelId channel);

  Archive& archive_;
  std::size_t identities_;
  std::vector<User> users_;
  std::vector<UserId> free_ids_;
  std::vector<Channel> channels_;
  Zipf activity_;
  UniqueNames nicks_;
  Person service_{"ChanServ", "service", "services.example.net"};
};

}  // namespace highwater::datasets
