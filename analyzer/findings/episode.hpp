#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/findings/incident.hpp"
#include "analyzer/findings/suspects.hpp"

namespace highwater::findings {

/// An event, as much of it as is kept while it may yet turn out to be part of an incident.
struct Sighting {
  replay::Moment moment;
  replay::Place place;
  const model::Sender* sender = nullptr;
  model::NameKey new_nick = 0;
  model::Kind kind = model::Kind::kMessage;
  bool is_regular = false;
};

/// Gathers the events of what may be an incident. Its memory is capped.
class Episode {
 public:
  static constexpr std::size_t kMostSources = 20'000;

  Episode(IncidentKind kind, std::uint32_t channel) : incident_{.kind = kind, .channel = channel} {}

  void add(const Sighting& sighting, std::string_view text = {});

  bool has(model::NameKey nick) const { return index_.contains(nick); }
  std::uint64_t events() const { return incident_.events; }
  replay::Span when() const { return incident_.when; }
  /// When the last event was, at the earliest.
  replay::Seconds last() const { return last_; }
  const std::vector<Source>& sources() const { return incident_.sources; }

  /// The incident that `chosen`, which are some of `sources()`, made.
  Incident finish(std::vector<Source> chosen) &&;

 private:
  struct Extent {
    model::Period period;
    replay::Span when;
  };

  Incident incident_;
  std::vector<Extent> extents_;  // Of each source.
  absl::flat_hash_map<model::NameKey, std::uint32_t> index_;
  std::uint64_t from_unlisted_ = 0;
  replay::Seconds last_ = 0;
};

}  // namespace highwater::findings
