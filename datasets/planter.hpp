#pragma once

#include <map>
#include <span>
#include <vector>

#include "datasets/manifest.hpp"
#include "datasets/plots.hpp"

namespace highwater::datasets {

/// Starts incidents, each kind once before any comes again, and plays their scripts.
class Planter {
 public:
  Planter(Network& network, std::span<const Filter> filters, Manifest& manifest, Random& random);

  /// Starts the next incident. False if no channel is free for it yet.
  bool plant(Millis now);

  /// Plays every step that is due by `time`.
  void play_until(Millis time);

 private:
  struct Cue {
    Step step;
    bool last_of_user = false;
  };

  void deal();
  void schedule(std::vector<Step> steps);

  Network& network_;
  std::span<const Filter> filters_;
  Manifest& manifest_;
  Random& random_;
  std::vector<const Plot*> deck_;
  std::multimap<Millis, Cue> cues_;  // Steps of the same time keep their order.
};

}  // namespace highwater::datasets
