// How the parts fit: the `Roster` follows the log as it is, and `Marks` measures it. Each line
// then meets the `ServerRules` and the channel's `Gate`; what gets past them is counted by the
// `FloodGuard`, which sets `Locks` and writes the `Journal`.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string_view>

#include "analyzer/replay/flood_guard.hpp"
#include "analyzer/replay/marks.hpp"
#include "analyzer/replay/server_rules.hpp"

namespace highwater::replay {

/// Plays the events of one stream, in order, to a server with the given rules and flood limits.
class Replay {
 public:
  Replay(const Policy& policy, const rules::RuleSet& rules, model::SenderTable& senders,
         const Quota& quota = {});

  /// The result lives as long as the replay.
  Channel& add_channel(std::string_view name, const ChannelPlan* plan = nullptr);
  void rename(Channel& channel, std::string_view name) const;
  std::deque<Channel>& channels() { return channels_; }
  /// The caller takes them away, for a `Survey`.
  std::vector<Tick>& ticks() { return marks_.ticks(); }

  /// `channel` is null for an event that has none; a quit or nick change then concerns all of the
  /// user's. An event that is not `is_selected` only keeps the roster up to date. The caller
  /// sees to it that the roster has room.
  Verdict play(const Step& step, Channel* channel, bool is_selected, User* guess = nullptr);

  /// The short way to play a selected and timed event, for the usual case: a message that nothing
  /// stands in the way of. It is false, with nothing changed, for any other, and if `user` is a
  /// wrong guess. `verdict` starts out blank.
  bool play_usual(const Step& step, User& user, Channel& channel, Verdict& verdict);

  /// One nick of a list of members.
  void show_member(const model::Event& event, Channel& channel);
  /// The logger was away, so modes may have changed unseen.
  void note_gap();
  void note_netsplit(Span when) { last_split_ = when; }

  /// Whether the sender of `event` is in a channel, or in one that is selected.
  bool is_in_channel(const model::Event& event, bool selected_only);

  /// The selected channels that the last event was seen in, if it was a nick change or a netsplit.
  std::span<const std::uint32_t> concerned() const { return concerned_; }
  const Roster& roster() const { return roster_; }
  const Journal& journal() const { return journal_; }
  /// Runs the timers out and hands over the firings.
  std::vector<Firing> finish();

 private:
  struct Turn {
    const Step& step;
    User& user;
    bool is_selected;
    Verdict& verdict;
  };

  void speak(const Turn& turn, Channel& channel);
  bool stops_speech(const Turn& turn, Member& member);
  [[gnu::noinline]] void join(const Turn& turn, Channel& channel);
  bool stops_join(const Turn& turn, Member& member);
  [[gnu::noinline]] void knock(const Turn& turn, Channel& channel);
  [[gnu::noinline]] void set_topic(const Turn& turn, Channel& channel);
  [[gnu::noinline]] void part(const Turn& turn, Channel& channel);
  [[gnu::noinline]] void quit(const Turn& turn, Channel* channel);
  [[gnu::noinline]] void change_nick(const Turn& turn, Channel* channel);
  bool stops_nick_change(const Turn& turn, Member& member);
  [[gnu::noinline]] void kick(const Step& step, Channel& channel);
  [[gnu::noinline]] void change_modes(const Step& step, Channel& channel);
  void change_status(const ModeChange& change, Channel& channel);

  /// Whether 6 leaves a join uncounted, so soon after a netsplit.
  Certainty is_in_split_grace(Span when) const;

  const Policy& policy_;
  const rules::RuleSet& rules_;
  Roster roster_;
  Marks marks_;
  Journal journal_;
  FloodGuard guard_;
  ServerRules server_;
  std::deque<Channel> channels_;
  std::optional<Span> last_split_;
  std::vector<std::uint32_t> concerned_;
};

}  // namespace highwater::replay
