// Multi-postings and cross-postings: sets with one normalised body, by their Breidbart index.
#include <absl/container/flat_hash_map.h>

#include <cmath>

#include "analyzer/news/abuse/finders.hpp"

namespace highwater::news {
namespace {

constexpr model::Millis kWindow = 45 * model::kDay;

// Roots are summed in fixed point. A sum of them is whole only if each is, and then it is exact,
// whatever has passed through the window before.
constexpr std::uint64_t kOne = std::uint64_t{1} << 30;
constexpr std::uint64_t kSpam = 20 * kOne;

std::uint64_t root_of(const Posting* article) {
  return static_cast<std::uint64_t>(std::llround(std::sqrt(article->fingerprint.groups) * kOne));
}

void judge_set(InOrder set, const Postings& postings, std::vector<AbuseIncident>& found) {
  std::vector<const Posting*> spam;  // The copies in any window that reaches the limit.
  InOrder worst;
  std::uint64_t worst_sum = 0;
  std::uint64_t sum = 0;
  for (std::size_t first = 0, last = 0, taken = 0; last < set.size(); ++last) {
    sum += root_of(set[last]);
    while (set[last]->time - set[first]->time > kWindow) sum -= root_of(set[first++]);
    if (sum < kSpam) continue;
    for (taken = std::max(taken, first); taken <= last; ++taken) spam.push_back(set[taken]);
    if (sum > worst_sum) {
      worst_sum = sum;
      worst = set.subspan(first, last + 1 - first);
    }
  }
  if (spam.empty()) return;

  double roots = 0, groups = 0, followups = 0;
  for (const Posting* copy : worst) {
    roots += std::sqrt(copy->fingerprint.groups);
    groups += copy->fingerprint.groups;
    followups += copy->fingerprint.followups;
  }
  const auto copies = static_cast<double>(worst.size());
  const AbuseKind kind =
      groups / copies > copies ? AbuseKind::kCrossPosting : AbuseKind::kMultiPosting;
  AbuseIncident& incident = found.emplace_back(describe(kind, spam, postings));
  incident.bi = roots;
  incident.bi2 = (roots + groups) / 2;
  incident.sbi = (roots + followups) / 2;
}

}  // namespace

void find_copies(InOrder articles, const Postings& postings, std::vector<AbuseIncident>& found) {
  // Nearly all bodies are unique, so only those that reach the limit over all time get a list.
  absl::flat_hash_map<std::uint64_t, std::uint64_t> sums(articles.size());
  for (const Posting* article : articles) sums[article->fingerprint.body] += root_of(article);

  absl::flat_hash_map<std::uint64_t, std::vector<const Posting*>> sets;
  for (const Posting* article : articles) {
    const std::uint64_t body = article->fingerprint.body;
    if (body != 0 && sums[body] >= kSpam) sets[body].push_back(article);
  }
  for (const auto& [body, set] : sets) judge_set(set, postings, found);
}

}  // namespace highwater::news
