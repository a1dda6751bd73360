#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/findings/histogram.hpp"
#include "analyzer/replay/step.hpp"

namespace highwater::findings {

enum class IncidentKind : std::uint8_t {
  // The first five are in the order of `model::FloodType`.
  kCtcpFlood,
  kJoinFlood,
  kKnockFlood,
  kMessageFlood,
  kNickFlood,
  kCycling,
  kSpamWave,
  kNetsplit,
};

constexpr std::string_view name_of(IncidentKind kind) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"ctcp-flood", "join-flood", "knock-flood", "message-flood",
                                       "nick-flood", "join-part-cycling", "spam-wave", "netsplit"});
  return kNames[static_cast<std::size_t>(kind)];
}

struct Source {
  const model::Sender* sender;
  std::uint32_t events = 0;
  bool is_regular = false;  ///< They took part in the channel's talk before.
};

struct SampleLine {
  replay::Place place;
  model::Millis time = model::kNoTime;
  const model::Sender* sender = nullptr;
  model::Kind kind = model::Kind::kMessage;
  std::string text;  ///< For a nick change, the new nick. Empty if it was not kept.
};

/// What most of an incident's sources have in common. A field is empty if they differ in it.
struct Shared {
  std::string ident;
  std::string network;     ///< A host, or a mask such as `203.0.113.*` or `*.example.net`.
  std::string nick_shape;  ///< `a` for a letter and `9` for a digit, after a common start.
  std::string text;        ///< For a netsplit, the two servers.
};

struct SuggestedBan {
  std::string mask;
  std::uint32_t caught = 0;      ///< Sources that it matches.
  std::uint32_t bystanders = 0;  ///< Other users anywhere in the logs that it matches.
};

struct SuggestedFilter {
  std::string pattern;  ///< It means the same to both servers.
  std::uint64_t false_hits = 0;
  std::uint64_t lines_checked = 0;  ///< Every message of a small log, and a sample of a large one.
};

struct Incident {
  IncidentKind kind = IncidentKind::kJoinFlood;
  std::uint32_t channel = 0;  ///< Its position in the list of channels that goes with it.
  model::Period period;
  replay::Span when;  ///< On the replay's clock, with all the slack of vague stamps.
  std::uint64_t events = 0;
  std::vector<Source> sources;  ///< In order of appearance.
  /// For a flood: the most events in `seconds`, and what the channel normally has in as long.
  int peak = 0;
  int normal = 0;
  int seconds = 0;
  Shared shared;
  std::vector<SampleLine> samples;
  std::vector<std::string> texts;    ///< Some of what its sources said, without formatting.
  std::vector<std::string> phrases;  ///< Those that a filter should stop.
  Histogram profile;
  std::vector<SuggestedBan> suggested_bans;
  std::optional<SuggestedFilter> suggested_filter;
};

}  // namespace highwater::findings
