#pragma once

#include <cstdint>
#include <map>
#include <memory>

#include "analyzer/findings/text_sample.hpp"
#include "analyzer/pipeline/result.hpp"

namespace highwater::pipeline {

/// What some streams gave, before anything that spans streams is worked out. One scan and a merge
/// of shards both end by concluding one of these, which is why they agree.
struct Harvest {
  std::map<std::size_t, Result> streams;  ///< Of IRC, by position.
  std::size_t stream_count = 0;           ///< In all shards together.
  std::uint64_t logs_digest = 0;          ///< The same in every shard of the same logs.
  Result news;
  std::vector<input::SkippedFile> skipped;  ///< The files that no stream has.
  rules::HitList hits;
  findings::TextSample texts;
  const model::SenderTable* senders = nullptr;
  std::shared_ptr<const void> storage;  ///< As in `Result`.
};

Result conclude(Harvest harvest);

}  // namespace highwater::pipeline
