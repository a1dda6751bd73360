#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/findings/advice.hpp"
#include "analyzer/findings/incident.hpp"
#include "analyzer/input/inventory.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "analyzer/model/kind.hpp"
#include "analyzer/model/sender_table.hpp"
#include "analyzer/replay/firing.hpp"
#include "analyzer/replay/surface.hpp"
#include "analyzer/rules/rule_hits.hpp"

namespace highwater::news {
struct Summary;
}

namespace highwater::pipeline {

/// Something that was assumed, or that a log could not show.
enum class Caveat : std::uint8_t {
  kNoStamps,
  kMinuteStamps,
  kAssumedDate,
  kAssumedYear,
  kAssumedZone,
  kClockStep,
  kPlayback,
  kPrivateChat,
};

/// The reason for skipping a file that has no bytes.
constexpr std::string_view kEmptyFile = "it is empty";

struct Affected {
  std::uint64_t files = 0;
  std::string example;  ///< The first of them.
};

struct UnparsedLine {
  replay::Place place;
  std::string text;
};

/// A file of which a part, or all, is missing from the report.
struct Damage {
  std::string file;
  std::string reason;
  std::uint64_t lines_read = 0;
};

struct FormatUse {
  std::uint64_t files = 0;
  std::uint64_t lines = 0;
};

/// Accounts for every file and line.
struct InputSummary {
  static constexpr std::size_t kMostSamples = 10;

  std::uint64_t files = 0;
  std::uint64_t bytes = 0;
  std::uint64_t lines = 0;
  std::uint64_t unparsed = 0;
  std::uint64_t other_lines = 0;  ///< Empty lines, markers and notices of the client's own.
  std::uint64_t unselected = 0;   ///< Events outside `--since`, `--until` or `--channel`.
  model::Period period;
  std::map<std::string_view, FormatUse> formats;
  std::vector<UnparsedLine> unparsed_samples;
  std::vector<input::SkippedFile> skipped;
  std::vector<Damage> damaged;
  std::map<Caveat, Affected> caveats;
};

struct ChannelSummary {
  std::string name;
  std::string network;
  std::uint64_t events = 0;
  std::array<replay::Peak, model::kFloodTypes> peaks;
  std::pair<std::size_t, std::uint32_t> id;  ///< A `ChannelId`.
  // If it was replayed by a plan:
  std::vector<replay::Surface::Cell> cells;
  std::vector<findings::FloodOutcome> outcomes;
};

/// The server's own notice of a flood: the channel was already protected.
struct LoggedFiring {
  std::uint32_t channel = 0;
  model::FloodType type = model::FloodType::kJoin;
  std::string action;  ///< Empty if the notice names no mode.
  std::string text;
  model::Millis time = model::kNoTime;
  replay::Place place;
};

/// All that a scan found, in an order that does not depend on threads or blocks.
struct Result {
  InputSummary input;
  std::shared_ptr<news::Summary> news;  ///< Null without news input.
  std::array<std::uint64_t, model::kCountedKinds> events{};
  std::uint64_t timed_events = 0;  ///< Those in channels that the flood limits were judged on.
  rules::Matched matched;
  std::vector<rules::RuleHits> rules;
  std::vector<ChannelSummary> channels;
  std::vector<replay::Firing> fired;  ///< In order of time.
  std::vector<LoggedFiring> logged_firings;
  std::vector<findings::Incident> incidents;  ///< In order of time.
  findings::Histogram activity;               ///< Of all events.
  std::uint64_t blocked = 0;
  std::uint64_t possibly_blocked = 0;
  std::vector<model::Diagnostic> warnings;

  const model::SenderTable* senders = nullptr;  ///< Everyone in the logs.
  /// Those who took part in a channel's talk and were no incident's source, in no particular order.
  std::vector<const model::Sender*> regulars;

  /// Owns the file names and senders that the rest points to.
  std::shared_ptr<const void> storage;

  /// Adds a later stream's result.
  void append(Result other);
};

}  // namespace highwater::pipeline
