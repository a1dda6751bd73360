#include "datasets/news/server.hpp"

#include <fmt/format.h>

#include <array>

#include "datasets/names.hpp"
#include "datasets/text.hpp"

namespace highwater::datasets::news {
namespace {

constexpr auto kHierarchies = std::to_array<Shape>({{24, "alt."},
                                                    {4, "alt.binaries."},
                                                    {18, "comp."},
                                                    {16, "rec."},
                                                    {8, "sci."},
                                                    {7, "soc."},
                                                    {4, "talk."},
                                                    {4, "misc."},
                                                    {7, "de."},
                                                    {4, "fr."},
                                                    {4, "uk."}});

}  // namespace

Server::Server(std::size_t groups, Random& random) {
  UniqueNames names;
  while (groups_.size() < groups) {
    const std::string hierarchy(random.pick_by_share(kHierarchies).recipe);
    const std::string_view rest = random.one_in(3) ? "%s%s" : "%s%s.%s%s";
    groups_.push_back({names.claim(hierarchy + std::string(rest), random)});
  }
  while (sites_.size() < kSites) add_site(random);
}

// Peers take nearly everything, and leaves a few hierarchies.
void Server::add_site(Random& random) {
  const bool is_peer = sites_.size() < kPeers;
  sites_.push_back({fmt::format("{}{}.example", invent("%s%s", random), sites_.size() + 1)});
  if (is_peer) subscribe("", "");
  for (auto count = is_peer ? 0 : random.between(1, 3); count > 0; --count) {
    const std::string& name = random.pick(groups_).name;
    subscribe("", name.substr(0, name.find('.') + 1 + random.below(2)));
  }
  if (random.one_in(2)) {
    const std::string& name = random.pick(groups_).name;
    subscribe("!", name.substr(0, name.find('.') + 3));
  }
  if (!random.one_in(4)) subscribe("@", "alt.binaries.");
  if (random.one_in(3)) sites_.back().most_bytes = std::size_t{4096} << random.below(5);
  if (random.one_in(4)) sites_.back().most_groups = random.between(3, 12);
}

void Server::subscribe(std::string_view mark, std::string_view prefix) {
  std::string& patterns = sites_.back().patterns;
  patterns += fmt::format("{}{}{}*", patterns.empty() ? "" : ",", mark, prefix);
  const std::uint64_t bit = std::uint64_t{1} << (sites_.size() - 1);
  for (Group& group : groups_) {
    if (!group.name.starts_with(prefix)) continue;
    group.wanted = mark.empty() ? group.wanted | bit : group.wanted & ~bit;
    group.poisoned = mark == "@" ? group.poisoned | bit : group.poisoned & ~bit;
  }
}

std::string Server::active() const {
  std::string text;
  for (const std::string_view name : {"control", "control.cancel", "junk"}) {
    text += fmt::format("{} 0000000000 0000000001 n\n", name);
  }
  for (const Group& group : groups_) text += group.name + " 0000000000 0000000001 y\n";
  return text;
}

std::string Server::newsfeeds() const {
  std::string text = "ME:!*::\n";
  for (const Site& site : sites_) {
    text += fmt::format("{}:{}:Tf,Wnm", site.name, site.patterns);
    if (site.most_bytes != 0) text += fmt::format(",<{}", site.most_bytes);
    if (site.most_groups != 0) text += fmt::format(",G{}", site.most_groups);
    text += ":\n";
  }
  return text;
}

std::uint64_t Server::route(std::span<const GroupId> groups, std::size_t size, SiteId peer) const {
  std::uint64_t wanted = 0;
  std::uint64_t barred = std::uint64_t{1} << peer;
  for (const GroupId id : groups) {
    wanted |= groups_[id].wanted;
    barred |= groups_[id].poisoned;
  }
  for (SiteId id = 0; id < kSites; ++id) {
    const Site& site = sites_[id];
    if ((site.most_bytes != 0 && size > site.most_bytes) ||
        (site.most_groups != 0 && groups.size() > site.most_groups)) {
      barred |= std::uint64_t{1} << id;
    }
  }
  return wanted & ~barred;
}

}  // namespace highwater::datasets::news
