#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/findings/flood_check.hpp"
#include "analyzer/findings/incident_finder.hpp"
#include "analyzer/pipeline/event_row.hpp"
#include "analyzer/pipeline/log_file.hpp"
#include "analyzer/pipeline/omissions.hpp"
#include "analyzer/pipeline/relay.hpp"
#include "analyzer/replay/replay.hpp"
#include "analyzer/replay/survey.hpp"
#include "analyzer/rules/hit_tally.hpp"

namespace highwater::pipeline {

/// A quit or nick change that a logger writes once for all of a network's channels.
struct SharedEvent {
  model::Event event;
  std::string target;
  replay::Moment moment;
  replay::Place place;
};

/// Takes the events of one stream in order: finds their channel, selects, counts and replays them.
class StreamScan {
 public:
  struct Context {
    const Options& options;
    const rules::RuleSet& rules;
    model::SenderTable& senders;
    const EventSink& sink;  ///< May be empty.
    std::size_t largest_stream;
  };

  /// `shared` holds what the stream's own files leave out, in order of time.
  StreamScan(const Context& context, const Stream& stream, std::span<const SharedEvent> shared,
             Result& result);

  void start_file(const LogFile& file);
  Omissions& omissions() { return omissions_; }

  /// Whom and where an event seemed to concern a little before its turn. Either may be null.
  struct Guess {
    replay::User* user = nullptr;
    replay::Channel* channel = nullptr;
  };

  void play(const replay::Step& step, Guess guess);
  /// A line that is understood and is no event.
  void note(const replay::Step& step);
  void show_unparsed(const replay::Step& step) const;

  /// Passes what was played on to the watchers. Its texts must last until `run_watchers` has run.
  void hand_over();
  /// It may be called from any thread, while the next events are played.
  void run_watchers();
  /// Both at once, for when a text that was played is about to go.
  [[gnu::noinline]] void catch_up();

  /// Completes the result.
  void finish();
  const rules::HitTally& tally() const { return tally_; }
  /// The events of a stream that `is_shared_by_channels`.
  std::vector<SharedEvent> take_shared() { return std::move(to_share_); }

 private:
  friend class Lookahead;

  bool play_usual(const replay::Step& step, Guess guess);
  [[gnu::noinline]] void play_any(const replay::Step& step, Guess guess);
  replay::Channel* own_channel() const { return has_own_channel_ ? window_ : nullptr; }
  replay::Channel* channel_of(const model::Event& event);
  replay::Channel& channel_named(std::string_view name, model::NameKey key);
  [[gnu::noinline]] replay::Channel& add_channel(std::string_view name, model::NameKey key);
  [[gnu::noinline]] void bind_window(std::string_view name, bool is_logged);
  std::optional<Omissions::Limit> limit_on(const model::Event& event,
                                           const replay::Channel* channel) const;
  bool is_selected(const replay::Step& step, const replay::Channel* channel);
  [[gnu::noinline]] void share(const replay::Step& step);
  [[gnu::noinline]] void play_shared_before(const replay::Step* step);
  void count_event(const replay::Step& step, replay::Channel* channel);
  void count(const replay::Step& step, replay::Channel* channel, const replay::Verdict& verdict);
  void watch(const replay::Step& step, const replay::Channel* channel,
             const replay::Verdict& verdict);
  void list_regulars();
  [[gnu::noinline]] void note_flood_notice(const replay::Step& step,
                                           const replay::Channel* channel);
  [[gnu::noinline]] void emit(const replay::Step& step, const replay::Channel* channel,
                              const replay::Verdict& verdict);
  std::string describe(replay::Cause cause) const;

  const Context& context_;
  const Stream& stream_;
  Result& result_;
  replay::Replay replay_;
  rules::HitTally tally_;
  std::vector<findings::Observation> observations_;
  std::vector<findings::FloodLines> flood_lines_;  // By channel, where there are plans.
  replay::Seconds now_ = 0;
  replay::KeyIndex<replay::Channel> channels_{4};
  replay::Channel* window_ = nullptr;  // The channel of a file of one window.
  bool is_window_logged_ = false;
  bool has_own_channel_ = false;  // The lines of this file that name no channel are of `window_`.
  bool takes_short_cuts_ = false;
  const LogFile* file_ = nullptr;
  std::span<const SharedEvent> shared_;
  std::vector<SharedEvent> to_share_;
  std::vector<model::RuleId> row_rules_;
  Omissions omissions_;
  replay::Channel past_quota_;  // Stands for every channel that found no room.
  Relay<findings::Observation, findings::IncidentFinder> incidents_;
  Relay<replay::Tick, replay::Survey> survey_;
};

}  // namespace highwater::pipeline
