#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "analyzer/findings/episode.hpp"
#include "analyzer/findings/largest_incidents.hpp"

namespace highwater::findings {

/// Gathers the quits of a stream's netsplits, and their returns, however late.
class SplitWatch {
 public:
  [[gnu::noinline]] void see_quit(const Sighting& sighting, std::uint32_t channel,
                                  std::string_view reason);
  [[gnu::noinline]] void see_return(const Sighting& sighting, std::uint32_t channel);

  void finish(std::vector<Incident>& incidents);

 private:
  struct Split {
    std::string servers;
    replay::Seconds last_quit = 0;
    std::map<std::uint32_t, Episode> channels;
  };

  void close_oldest();

  std::deque<Split> splits_;
  LargestIncidents closed_{kMostOtherIncidents};
};

}  // namespace highwater::findings
