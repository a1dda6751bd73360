#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/pipeline/news_files.hpp"
#include "analyzer/pipeline/result.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::parts {

struct Pool;

/// A shard's news: parsed, matched and routed, but not counted. Any two files may share a
/// Message-ID or a Breidbart set, so only the merge can count. It holds no article's body.
struct NewsJournal {
  struct File {
    std::string name;
    pipeline::NewsFile file;  ///< Without `input`.
    std::string blocks;       ///< Encoded, one after the other.
  };

  std::map<std::size_t, File> files;  ///< By position among those of all shards.
  std::size_t file_count = 0;         ///< Of all shards. 0 if this one has none.
  bool has_rival_syslogs = false;
  std::vector<std::string> notes;
  std::optional<news::Newsfeeds> feeds;   ///< Only its sites, and the site of each entry.
  std::vector<pipeline::Damage> damaged;  ///< For the shard's own status. It is not stored.

  /// `options`, so changed that a scan writes its news here.
  std::shared_ptr<const pipeline::NewsOptions> recording(const pipeline::NewsOptions& options);

  /// Adds another shard's.
  void add(NewsJournal other);
  bool is_whole() const;

  /// As `pipeline::scan_news`. `result` points into `pool`. Throws `Malformed`.
  rules::HitList count(pipeline::Options options, const rules::RuleSet& rules, Pool& pool,
                       pipeline::Result& result) const;
};

}  // namespace highwater::parts
