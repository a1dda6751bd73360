#pragma once

#include <list>
#include <map>
#include <vector>

#include "analyzer/findings/episode.hpp"
#include "analyzer/findings/largest_incidents.hpp"
#include "analyzer/findings/wording.hpp"

namespace highwater::findings {

/// Finds the spam waves of one stream: the same or nearly the same text from several newcomers,
/// fast or spread over hours.
class WaveWatch {
 public:
  [[gnu::noinline]] void see(const Sighting& sighting, std::uint32_t channel, std::string_view text,
                             Suspects& suspects);

  void finish(std::vector<Incident>& incidents);

 private:
  // A text that one person has said.
  struct Said {
    Wording wording;
    Sighting sighting;
    std::uint32_t channel = 0;
  };

  struct Wave {
    Wording wording;
    Episode episode;
    std::map<std::uint32_t, std::uint64_t> channels;
    std::vector<std::uint64_t> keys;
  };

  struct Position {
    std::uint16_t at = 0;
    std::uint16_t check = 0;  // Some bits of the key, which spare most looks at the ring.
  };

  using Waves = std::list<Wave>;

  void remember(const Said& said);
  const Said* recall(const Said& said) const;
  void add(Waves::iterator wave, const Said& said, std::string_view text, Suspects& suspects);
  void close_oldest();

  // The latest texts of newcomers: a ring, and where in it each key was last seen.
  std::vector<Said> said_;
  std::vector<Position> positions_;
  std::size_t next_ = 0;

  Waves waves_;  // The one that has been quiet longest comes first.
  absl::flat_hash_map<std::uint64_t, Waves::iterator> by_key_;
  LargestIncidents closed_{kMostOtherIncidents};
};

}  // namespace highwater::findings
