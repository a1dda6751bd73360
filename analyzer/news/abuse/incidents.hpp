#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/news/abuse/postings.hpp"

namespace highwater::news {

enum class AbuseKind : std::uint8_t { kMultiPosting, kCrossPosting, kPostingFlood };

constexpr std::string_view name_of(AbuseKind kind) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"multi-posting", "cross-posting", "posting-flood"});
  return kNames[static_cast<std::size_t>(kind)];
}

/// The name that most of an incident's articles bear. Of equals, the one that came first.
struct Commonest {
  NameId id = kNoName;         ///< `kNoName` if no article names one.
  std::uint64_t articles = 0;  ///< How many bear it.
  std::uint64_t distinct = 0;  ///< How many names there are, this one included.
};

struct AbuseIncident {
  static constexpr std::size_t kMostArticles = 1000;

  AbuseKind kind = AbuseKind::kMultiPosting;
  model::Period period;
  std::uint64_t events = 0;   ///< Articles.
  std::uint64_t sources = 0;  ///< Distinct posters.
  Commonest group;            ///< For a flood, the flooded group.
  Commonest poster;
  Commonest posting_host;
  Commonest peer;
  std::vector<std::uint64_t> articles;  ///< `Posting::index` of the earliest `kMostArticles`.

  /// For a multi-posting or cross-posting: the indexes of its 45 days with the highest BI.
  double bi = 0;
  double bi2 = 0;
  double sbi = 0;

  /// For a flood: the source's most articles in `seconds`, and what the group normally has in as
  /// long.
  std::uint64_t peak = 0;
  double normal = 0;
  model::Seconds seconds = 0;
};

/// All incidents, by start. Neither the order of the articles nor the numbering of names matters.
std::vector<AbuseIncident> find_abuse(const Postings& postings);

}  // namespace highwater::news
