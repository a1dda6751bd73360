#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "analyzer/pipeline/block.hpp"
#include "analyzer/pipeline/event_copy.hpp"
#include "analyzer/pipeline/stream_scan.hpp"
#include "analyzer/replay/clock.hpp"

namespace highwater::pipeline {

/// The replay stage: gives each event of a stream its time and place, and hands it to the scan.
/// It also accounts for the stream's files and lines.
class Timeline {
 public:
  Timeline(const Options& options, StreamScan& scan, Result& result);

  /// Blocks come in order. Only the scan's watchers still need one once this returns.
  void add(const Block& block);

 private:
  struct Waiting {
    const model::Event* event;
    std::uint64_t line;
  };

  // The last event, for a logger that folds its repeats.
  struct Previous {
    EventCopy event;
    replay::Moment moment;
  };

  struct Playback {
    model::Millis since;             // As logged: a backlog may carry its own, earlier times.
    std::vector<std::string> names;  // Of the batches that are open.
  };

  void start_file(const LogFile& file);
  void end_file(const Block& block);
  [[gnu::noinline]] void take_all(std::span<const model::Event> events);
  void take(const model::Event& event, std::uint64_t line, StreamScan::Guess guess);
  [[gnu::noinline]] void hold_back(const model::Event& event, std::uint64_t line);
  [[gnu::noinline]] void take_non_event(const model::Event& event, std::uint64_t line);
  replay::Moment read_stamp(const model::Stamp& stamp);
  [[gnu::noinline]] void release_waiting(const replay::Moment* next);
  void deliver(const model::Event& event, const replay::Moment& moment, std::uint64_t line,
               StreamScan::Guess guess = {});
  void mark_playback(const model::Event& marker);
  void unfold_repeats(const model::Event& marker, std::uint64_t line);
  void copy_what_is_needed(std::uint64_t lines_before);
  void note(Caveat caveat) { caveats_ |= 1U << static_cast<unsigned>(caveat); }

  const Options& options_;
  StreamScan& scan_;
  Result& result_;
  const model::Zone utc_;
  replay::Clock clock_;
  bool has_day_ = false;
  bool is_day_assumed_ = false;

  // Of the file that is being read.
  const LogFile* file_ = nullptr;
  std::uint64_t lines_ = 0;
  std::uint64_t unparsed_ = 0;
  std::uint64_t understood_ = 0;
  std::uint64_t steps_back_ = 0;
  unsigned caveats_ = 0;
  std::optional<UnparsedLine> first_unparsed_;
  std::optional<replay::Moment> last_stamped_;
  std::optional<Playback> playback_;

  std::vector<Waiting> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::deque<EventCopy> waiting_copies_;
  const model::Event* previous_event_ = nullptr;
  Previous previous_;
};

}  // namespace highwater::pipeline
