#pragma once

#include <absl/container/flat_hash_set.h>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "analyzer/model/sender_table.hpp"
#include "analyzer/replay/channel.hpp"
#include "analyzer/replay/member_window.hpp"
#include "analyzer/replay/nick_table.hpp"
#include "analyzer/replay/quota.hpp"

namespace highwater::replay {

/// A user's place in one channel. There may be millions, so it is kept to one cache line.
/// It asks for no alignment: jemalloc gives that unasked, and more slowly when asked.
struct Member {
  /// What only some settings and commands need.
  struct Extras {
    MemberWindow window;         ///< For a `t` or `r` limit.
    MemberWindow logged_window;  ///< In place of `logged_lines`, where repeats are counted.
  };

  Channel* channel = nullptr;

  // As logged.
  bool is_present = true;  ///< One who left is remembered for their throttle, or their return.
  bool is_split = false;
  bool is_status_known = false;
  model::Status logged_status = 0;
  bool has_line_tick = false;  ///< In this membership.
  bool has_join_tick = false;  ///< In this connection.

  // As replayed.
  model::Status status = 0;
  Doubt doubt = 0;  ///< Possible firings that would have kept or put them out.
  Cause kept_out_by;

  Counter logged_lines;
  Counter throttle;
  std::unique_ptr<Extras> extras;

  Extras& with_extras() {
    if (!extras) extras = std::make_unique<Extras>();
    return *extras;
  }
};

static_assert(sizeof(Member) == 64);

/// Whoever has a nick now.
struct alignas(64) User : model::Seat {
  static constexpr Seconds kRegularAfter = 300;

  /// What few connections have.
  struct Extras {
    /// Who they still are to the server, if the replay refused their nick change.
    const model::Sender* unrenamed = nullptr;
    model::RuleId shunned_by = model::kNoRule;
    std::optional<Seconds> returned;  ///< When their netsplit ended.
  };

  const model::Sender* sender = nullptr;   ///< All that is known of them. Set it with `become`.
  const model::Sender* written = nullptr;  ///< How their last line named them.
  std::vector<Member> members;             ///< Sorted by channel.
  std::unique_ptr<Extras> extras;
  Seconds first_spoke : 40 = 0;
  std::uint8_t lines = 0;  ///< How often they have spoken, up to 255.
  bool is_split : 1 = false;
  bool has_quit : 1 =
      false;  ///< They are remembered, so that a regular who comes back is still one.
  // Copied from `sender`, which spares most lines a trip there.
  bool is_plain : 1 = false;  ///< They have a nick, are no server, and match no rule.
  bool has_judgement : 1 = false;
  bool is_identified : 1 = false;
  std::uint8_t unknown_facts = 0;
  /// Where in `members` each of a few channels was last found. A guess, which spares a search.
  std::array<std::uint8_t, 8> last_places{};

  void become(const model::Sender& who) {
    sender = &who;
    has_judgement = who.judgement != nullptr;
    is_plain =
        who.nick_key != 0 && !who.is_server && (!has_judgement || who.judgement->matches.empty());
    is_identified = who.is_identified;
    unknown_facts = who.unknown_facts;
  }
  /// If so, they have that sender's nick.
  bool goes_by(const model::Sender* who) const { return written == who || sender == who; }

  std::uint8_t& last_place_of(const Channel& channel) {
    return last_places[channel.index % last_places.size()];
  }
  /// Their membership of `channel` if the guess is right, and else another or null.
  Member* likely_member(const Channel& channel) {
    const std::size_t place = last_place_of(channel);
    return place < members.size() ? &members[place] : nullptr;
  }
  void count_line(Seconds now) {
    if (lines == 0) first_spoke = now;
    lines += lines < UINT8_MAX ? 1 : 0;
  }
  /// Whether they were talking here well before `now`.
  bool is_regular(Seconds now) const { return lines != 0 && now - first_spoke >= kRegularAfter; }
  const model::Sender& judged() const {
    return extras && extras->unrenamed != nullptr ? *extras->unrenamed : *sender;
  }
  Extras& with_extras() {
    if (!extras) extras = std::make_unique<Extras>();
    return *extras;
  }
};

static_assert(sizeof(User) == 64);

/// Who is who and who is where, as one stream's log shows it.
/// A reference to a member lasts until that user next enters a channel.
class Roster {
 public:
  Roster(model::SenderTable& senders, const Quota& quota) : senders_(senders), quota_(quota) {}

  const NickTable<User>& users() const { return users_; }

  /// Whether the quota has ever been reached. Until then, there is no need to ask for room.
  bool is_crowded() const { return is_crowded_; }
  [[gnu::noinline]] bool has_room_for(model::NameKey nick) const;
  [[gnu::noinline]] bool has_room_in(const Channel& channel, model::NameKey nick) const;

  /// The sender of `event`, brought up to date with it. A right `guess` spares the look-up.
  User& sender_of(const model::Event& event, User* guess = nullptr) {
    User& user = guess != nullptr && guess->goes_by(event.sender) ? *guess : users_[event.nick_key];
    if (user.written == event.sender) return user;
    learn(user, event);
    // They may have logged in since, under the nick that the server still knows them by.
    if (&user.judged() != user.sender) {
      user.extras->unrenamed = with_nick(*user.sender, user.judged().identity().nick);
    }
    return user;
  }

  /// Null for a nick that has not been seen.
  User* find(model::NameKey nick) { return users_.find(nick); }
  User& named(std::string_view nick);

  /// Null unless the user is in the channel.
  static Member* find_member(User& user, const Channel& channel);
  /// The log is evidence: whoever acts in a channel is in it, with or without a join.
  Member& member(User& user, Channel& channel);
  static void show_status(Member& member, model::Status highest);

  struct Arrival {
    Member& member;
    bool is_return;
  };
  /// Memberships that ended are forgotten once their throttle has run out.
  Arrival join(User& user, Channel& channel, const Step& step);
  static void leave(Member& member);
  static void quit(User& user, bool is_netsplit);

  [[gnu::noinline]] const model::Sender* with_nick(const model::Sender& sender,
                                                   std::string_view nick);
  void rename(User& user, const model::Sender* renamed);

  /// Everyone who spoke more than once, and was a regular by `now`. In no particular order.
  std::vector<const model::Sender*> regulars(
      Seconds now, const absl::flat_hash_set<model::NameKey>& excluded) const;

 private:
  [[gnu::noinline]] void learn(User& user, const model::Event& event);
  [[gnu::noinline]] Member& enter(User& user, std::vector<Member>::iterator at, Channel& channel);

  model::SenderTable& senders_;
  Quota quota_;
  bool is_crowded_ = false;
  NickTable<User> users_;
};

}  // namespace highwater::replay
