// Posting floods: one poster or posting host far above a group's normal rate.
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "analyzer/news/abuse/finders.hpp"

namespace highwater::news {
namespace {

using model::Millis;
using Articles = std::vector<const Posting*>;

struct Window {
  Millis length;
  std::size_t least;  // Articles that make a flood in a group that is otherwise silent.
};

constexpr auto kWindows =
    std::to_array<Window>({{10 * model::kMinute, 10}, {model::kHour, 40}, {6 * model::kHour, 120}});
constexpr std::size_t kFewest = kWindows.front().least;
constexpr double kTimesNormal = 3;
constexpr Millis kSurroundings = 7 * model::kDay;

// What one source posted to one group while it was over a limit.
struct Burst {
  Articles articles;
  NameId group = kNoName;
  std::uint64_t peak = 0;
  double normal = 0;
  Millis window = 0;
};

InOrder between(InOrder articles, Millis first, Millis last) {
  return {std::ranges::lower_bound(articles, first, {}, &Posting::time),
          std::ranges::upper_bound(articles, last, {}, &Posting::time)};
}

// One source's articles in one group, and what they are measured against.
struct Scene {
  InOrder archive, group, source;

  // What the group has in `length` around `time`, without the `suspect` articles of the source.
  // The source's others count, as a gateway is its group's normal traffic. They are spread over a
  // day at least, or an archive that holds nothing but a flood would make that normal.
  double normal(Millis time, Millis length, std::size_t suspect) const {
    const Millis from = time - kSurroundings;
    const Millis to = time + kSurroundings;
    const InOrder all = between(archive, from, to);
    const Millis span = all.back()->time - all.front()->time;
    const std::size_t own = between(source, from, to).size();
    const auto share = [&](std::size_t count, Millis of) {
      return static_cast<double>(count) * static_cast<double>(length) / static_cast<double>(of);
    };
    return share(between(group, from, to).size() - own, std::max(span, length)) +
           share(own - suspect, std::max(span, model::kDay));
  }
};

struct Excess {
  std::size_t first, last;  // In `Scene::source`.
  double normal;
  Millis window;
};

std::vector<Excess> find_excesses(const Scene& scene) {
  std::vector<Excess> excesses;
  const InOrder source = scene.source;
  // A reply counts half: people who read offline send an evening's replies at once.
  const auto weight = [](const Posting* article) {
    return article->fingerprint.is_reply ? 0.5 : 1;
  };
  for (const auto& [length, least] : kWindows) {
    double load = 0;
    for (std::size_t first = 0, last = 0; last < source.size(); ++last) {
      const Millis time = source[last]->time;
      load += weight(source[last]);
      while (time - source[first]->time >= length) load -= weight(source[first++]);
      if (load < static_cast<double>(least)) continue;
      // A date with no time of day puts a whole day's articles at midnight.
      if (time % model::kDay == 0 && length < kWindows.back().length) continue;
      const double normal = scene.normal(time, length, last + 1 - first);
      if (load >= static_cast<double>(least) + kTimesNormal * normal) {
        excesses.push_back({first, last, normal, length});
      }
    }
  }
  std::ranges::stable_sort(excesses, {}, &Excess::first);
  return excesses;
}

// A long window also takes in the source's few ordinary articles before and after a flood.
InOrder without_strays(InOrder articles) {
  std::vector<Millis> gaps;
  for (std::size_t i = 1; i < articles.size(); ++i) {
    gaps.push_back(articles[i]->time - articles[i - 1]->time);
  }
  std::vector<Millis> sorted = gaps;
  std::ranges::sort(sorted);
  const Millis pause = std::max(kWindows.front().length, 20 * sorted[sorted.size() / 2]);

  std::size_t first = articles.size(), end = 0;
  for (std::size_t start = 0, i = 0; i < articles.size(); ++i) {
    if (i < gaps.size() && gaps[i] <= pause) continue;
    if (i + 1 - start >= kFewest) {
      first = std::min(first, start);
      end = i + 1;
    }
    start = i + 1;
  }
  return end == 0 ? articles : articles.subspan(first, end - first);
}

void add_bursts(const Scene& scene, NameId group, std::vector<Burst>& bursts) {
  const std::vector<Excess> excesses = find_excesses(scene);
  for (auto next = excesses.begin(); next != excesses.end();) {
    const std::size_t first = next->first;
    std::size_t last = next->last;
    Burst burst{.group = group, .window = next->window};
    for (; next != excesses.end() && next->first <= last; ++next) {
      last = std::max(last, next->last);
      const std::size_t count = next->last + 1 - next->first;
      if (next->window < burst.window || (next->window == burst.window && count > burst.peak)) {
        burst = {{}, group, count, next->normal, next->window};
      }
    }
    const InOrder kept = without_strays(scene.source.subspan(first, last + 1 - first));
    burst.articles.assign(kept.begin(), kept.end());
    bursts.push_back(std::move(burst));
  }
}

std::vector<Burst> find_bursts(InOrder archive, const Postings& postings) {
  absl::flat_hash_map<NameId, Articles> groups;
  for (const Posting* article : archive) {
    for (const NameId group : postings.groups_of(*article)) {
      Articles& list = groups[group];
      if (list.empty() || list.back() != article) list.push_back(article);
    }
  }

  std::vector<Burst> bursts;
  for (const auto& [group, articles] : groups) {
    if (articles.size() < kFewest) continue;
    for (const auto source : {&Posting::poster, &Posting::posting_host}) {
      absl::flat_hash_map<NameId, std::uint32_t> counts(articles.size());
      for (const Posting* article : articles) ++counts[article->*source];
      absl::flat_hash_map<NameId, Articles> busy;
      for (const Posting* article : articles) {
        const NameId id = article->*source;
        if (id != kNoName && counts[id] >= kFewest) busy[id].push_back(article);
      }
      for (const auto& [id, own] : busy) add_bursts({archive, articles, own}, group, bursts);
    }
  }
  return bursts;
}

// One flood shows under its poster and its host, and in each group to which it is crossposted.
// Bursts that share an article are joined, under the first of them.
std::vector<std::size_t> find_leaders(const std::vector<Burst>& bursts) {
  std::vector<std::size_t> leaders(bursts.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&](std::size_t burst) {
    while (leaders[burst] != burst) burst = leaders[burst] = leaders[leaders[burst]];
    return burst;
  };
  absl::flat_hash_map<const Posting*, std::size_t> owners;
  for (std::size_t burst = 0; burst < bursts.size(); ++burst) {
    for (const Posting* article : bursts[burst].articles) {
      const std::size_t theirs = leader_of(owners.try_emplace(article, burst).first->second);
      const std::size_t ours = leader_of(burst);
      leaders[std::max(theirs, ours)] = std::min(theirs, ours);
    }
  }
  for (std::size_t burst = 0; burst < bursts.size(); ++burst) leaders[burst] = leader_of(burst);
  return leaders;
}

}  // namespace

void find_floods(InOrder articles, const Postings& postings, std::vector<AbuseIncident>& found) {
  std::vector<Burst> bursts = find_bursts(articles, postings);
  // The largest leads. Ties go by what the articles say, as ids and hash order mean nothing.
  std::ranges::sort(bursts, {}, [&](const Burst& burst) {
    const Posting& first = *burst.articles.front();
    const auto groups = postings.groups_of(first);
    return std::tuple(-std::ssize(burst.articles), first.index,
                      std::ranges::find(groups, burst.group) - groups.begin(), burst.window,
                      burst.peak, burst.normal);
  });

  const std::vector<std::size_t> leaders = find_leaders(bursts);
  std::vector<Articles> floods(bursts.size());
  for (std::size_t burst = 0; burst < bursts.size(); ++burst) {
    Articles& flood = floods[leaders[burst]];
    flood.insert(flood.end(), bursts[burst].articles.begin(), bursts[burst].articles.end());
  }

  for (std::size_t burst = 0; burst < bursts.size(); ++burst) {
    Articles& flood = floods[burst];
    if (flood.empty()) continue;
    std::ranges::sort(flood, comes_before);
    flood.erase(std::unique(flood.begin(), flood.end()), flood.end());

    const Burst& leader = bursts[burst];
    AbuseIncident& incident =
        found.emplace_back(describe(AbuseKind::kPostingFlood, flood, postings));
    incident.group.id = leader.group;
    incident.group.articles = std::ranges::count_if(flood, [&](const Posting* article) {
      return std::ranges::count(postings.groups_of(*article), leader.group) > 0;
    });
    incident.peak = leader.peak;
    incident.normal = leader.normal;
    incident.seconds = leader.window / model::kSecond;
  }
}

}  // namespace highwater::news
