#include "analyzer/news/abuse/incidents.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <tuple>

#include "analyzer/news/abuse/finders.hpp"

namespace highwater::news {
namespace {

class NameTally {
 public:
  void add(NameId id) {
    if (id == kNoName) return;
    const auto [place, is_new] = places_.try_emplace(id, names_.size());
    if (is_new) names_.push_back({.id = id});
    ++names_[place->second].articles;
  }

  Commonest commonest() const {
    if (names_.empty()) return {};
    Commonest most = *std::ranges::max_element(names_, {}, &Commonest::articles);
    most.distinct = names_.size();
    return most;
  }

 private:
  absl::flat_hash_map<NameId, std::size_t> places_;
  std::vector<Commonest> names_;  // In order of appearance, which settles ties.
};

}  // namespace

AbuseIncident describe(AbuseKind kind, InOrder articles, const Postings& postings) {
  AbuseIncident incident{.kind = kind, .events = articles.size()};
  NameTally groups, posters, hosts, peers;
  for (const Posting* article : articles) {
    incident.period.add(article->time);
    for (const NameId group : postings.groups_of(*article)) groups.add(group);
    posters.add(article->poster);
    hosts.add(article->posting_host);
    peers.add(article->peer);
    if (incident.articles.size() < AbuseIncident::kMostArticles) {
      incident.articles.push_back(article->index);
    }
  }
  incident.group = groups.commonest();
  incident.poster = posters.commonest();
  incident.posting_host = hosts.commonest();
  incident.peer = peers.commonest();
  incident.sources = incident.poster.distinct;
  return incident;
}

std::vector<AbuseIncident> find_abuse(const Postings& postings) {
  std::vector<const Posting*> articles;
  articles.reserve(postings.articles.size());
  for (const Posting& article : postings.articles) {
    if (article.time != model::kNoTime && !article.fingerprint.is_control) {
      articles.push_back(&article);
    }
  }
  if (!std::ranges::is_sorted(articles, comes_before)) std::ranges::sort(articles, comes_before);

  std::vector<AbuseIncident> found;
  find_copies(articles, postings, found);
  find_floods(articles, postings, found);
  // No two incidents of one kind share an article, so this order is total.
  std::ranges::sort(found, {}, [](const AbuseIncident& incident) {
    return std::tuple(incident.period.first, incident.articles.front(), incident.kind);
  });
  return found;
}

}  // namespace highwater::news
