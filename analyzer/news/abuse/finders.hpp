// What the finders behind `find_abuse` share.
#pragma once

#include <span>
#include <vector>

#include "analyzer/news/abuse/incidents.hpp"

namespace highwater::news {

/// Articles by time, and then by index.
using InOrder = std::span<const Posting* const>;

inline bool comes_before(const Posting* a, const Posting* b) {
  return a->time != b->time ? a->time < b->time : a->index < b->index;
}

/// Fills in what every kind has: the period, the counts, the commonest names and the list.
AbuseIncident describe(AbuseKind kind, InOrder articles, const Postings& postings);

void find_copies(InOrder articles, const Postings& postings, std::vector<AbuseIncident>& found);
void find_floods(InOrder articles, const Postings& postings, std::vector<AbuseIncident>& found);

}  // namespace highwater::news
