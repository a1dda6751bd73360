#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/news/abuse/fingerprint.hpp"

namespace highwater::news {

/// The caller's number for a poster, a host, a peer or a group. Only equality means anything.
using NameId = std::uint32_t;
constexpr NameId kNoName = std::numeric_limits<NameId>::max();

/// One distinct article, as the finders see it.
struct Posting {
  Fingerprint fingerprint;
  model::Millis time = model::kNoTime;  ///< Without one, it is part of no incident.
  /// The caller's way back to its Message-ID and place. Unique; it orders articles of equal time.
  std::uint64_t index = 0;
  NameId poster = kNoName;
  NameId posting_host = kNoName;
  NameId peer = kNoName;
  std::uint32_t first_group = 0;  ///< Where its `fingerprint.groups` groups start in `groups`.
};

struct Postings {
  std::vector<Posting> articles;  ///< In any order.
  std::vector<NameId> groups;

  /// Sets `first_group` and `fingerprint.groups`.
  void add(Posting posting, std::span<const NameId> its_groups) {
    constexpr std::size_t kMost = std::numeric_limits<std::uint16_t>::max();
    if (its_groups.size() > kMost) its_groups = its_groups.first(kMost);
    posting.first_group = static_cast<std::uint32_t>(groups.size());
    posting.fingerprint.groups = static_cast<std::uint16_t>(its_groups.size());
    articles.push_back(posting);
    groups.insert(groups.end(), its_groups.begin(), its_groups.end());
  }

  std::span<const NameId> groups_of(const Posting& posting) const {
    return std::span(groups).subspan(posting.first_group, posting.fingerprint.groups);
  }
};

}  // namespace highwater::news
