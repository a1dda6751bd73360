#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <vector>

#include "analyzer/model/sender_table.hpp"
#include "analyzer/replay/channel.hpp"
#include "analyzer/replay/member_window.hpp"

namespace highwater::replay {

/// A user's place in one channel.
struct Member {
  Channel* channel = nullptr;

  // As logged.
  bool is_present = true;  ///< One who left is remembered for their throttle, or their return.
  bool is_split = false;
  bool is_status_known = false;
  model::Status logged_status = 0;

  // As replayed.
  model::Status status = 0;
  Doubt doubt = 0;  ///< Possible firings that would have kept or put them out.
  Cause kept_out_by;

  MemberWindow logged_window;
  MemberWindow window;
  Counter throttle;
  std::unique_ptr<Surface::MemberCounters> surveyed;
};

/// Whoever has a nick now.
struct User {
  static constexpr Seconds kNever = -(Seconds{1} << 60);
  static constexpr Seconds kRegularAfter = 300;

  const model::Sender* sender = nullptr;   ///< All that is known of them.
  const model::Sender* written = nullptr;  ///< How their last line named them.
  /// Who they still are to the server, if the replay refused their nick change.
  const model::Sender* unrenamed = nullptr;
  std::vector<Member> members;  ///< Sorted by channel.
  model::RuleId shunned_by = model::kNoRule;
  bool is_split = false;
  bool has_quit = false;   ///< They are remembered, so that a regular who comes back is still one.
  std::uint8_t lines = 0;  ///< How often they have spoken, up to 255.
  Seconds first_spoke = kNever;
  Seconds returned = kNever;  ///< When their last netsplit ended.

  /// Whether they were talking here well before `now`.
  bool is_regular(Seconds now) const { return lines != 0 && now - first_spoke >= kRegularAfter; }
  const model::Sender& judged() const { return unrenamed != nullptr ? *unrenamed : *sender; }
};

/// Who is who and who is where, as one stream's log shows it.
/// A reference that it returns lasts until the next call that names another user or channel.
class Roster {
 public:
  explicit Roster(model::SenderTable& senders) : senders_(senders) {}

  void prefetch(model::NameKey nick) const { users_.prefetch(nick); }
  void prefetch_members(model::NameKey nick) const {
    const auto found = users_.find(nick);
    if (found != users_.end()) __builtin_prefetch(found->second.members.data());
  }

  /// The sender of `event`, brought up to date with it.
  User& sender_of(const model::Event& event) {
    User& user = users_[event.nick_key];
    if (user.written == event.sender) return user;
    learn(user, event);
    // They may have logged in since, under the nick that the server still knows them by.
    if (user.unrenamed != nullptr) {
      user.unrenamed = with_nick(*user.sender, user.unrenamed->identity().nick);
    }
    return user;
  }

  /// Null for a nick that has not been seen.
  User* find(model::NameKey nick);
  User& named(std::string_view nick);

  /// Null unless the user is in the channel.
  static Member* find_member(User& user, const Channel& channel);
  /// The log is evidence: whoever acts in a channel is in it, with or without a join.
  static Member& member(User& user, Channel& channel);
  static void show_status(Member& member, model::Status highest);

  struct Arrival {
    Member& member;
    bool is_return;
  };
  /// Memberships that ended are forgotten once their throttle has run out.
  static Arrival join(User& user, Channel& channel, const Step& step);
  static void leave(Member& member);
  static void quit(User& user, bool is_netsplit);

  const model::Sender* with_nick(const model::Sender& sender, std::string_view nick);
  void rename(User& user, const model::Sender* renamed);

  /// Everyone who spoke more than once, and was a regular by `now`. In no particular order.
  std::vector<const model::Sender*> regulars(
      Seconds now, const absl::flat_hash_set<model::NameKey>& excluded) const;

 private:
  void learn(User& user, const model::Event& event);

  model::SenderTable& senders_;
  absl::flat_hash_map<model::NameKey, User> users_;
};

}  // namespace highwater::replay
