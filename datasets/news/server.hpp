#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/random.hpp"

namespace highwater::datasets::news {

using GroupId = std::uint32_t;  ///< The busiest group is 0.
using SiteId = std::uint32_t;

/// The configuration of a news server: the groups that it carries and the sites that it feeds.
class Server {
 public:
  static constexpr std::string_view kName = "news.example.net";
  static constexpr SiteId kSites = 50;
  static constexpr SiteId kPeers = 8;  ///< The first sites also feed the server.

  Server(std::size_t groups, Random& random);

  std::size_t group_count() const { return groups_.size(); }
  const std::string& group(GroupId id) const { return groups_[id].name; }
  bool is_for_binaries(GroupId id) const { return group(id).starts_with("alt.binaries."); }
  const std::string& site(SiteId id) const { return sites_[id].name; }

  std::string active() const;
  std::string newsfeeds() const;

  /// A bit for each site that `newsfeeds()` sends an article of `size` bytes, fed by `peer`.
  std::uint64_t route(std::span<const GroupId> groups, std::size_t size, SiteId peer) const;

 private:
  struct Group {
    std::string name;
    std::uint64_t wanted = 0, poisoned = 0;  // A bit for each site.
  };

  struct Site {
    std::string name, patterns;
    std::size_t most_bytes = 0, most_groups = 0;  // 0 for no limit.
  };

  void add_site(Random& random);
  void subscribe(std::string_view mark, std::string_view prefix);

  std::vector<Group> groups_;
  std::vector<Site> sites_;
};

}  // namespace highwater::datasets::news
