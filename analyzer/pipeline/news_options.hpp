#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/model/judgement.hpp"
#include "analyzer/news/abuse/cleanfeed.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/routing/newsfeeds.hpp"
#include "analyzer/replay/step.hpp"

namespace highwater::pipeline {

/// An article, an offer in a log, or an unparsed line, with all that the scan made of it.
struct NewsRow {
  replay::Place place;
  model::Millis time = model::kNoTime;
  std::string_view kind;  ///< `article`, `accepted`, `junked`, `rejected` or `unparsed`.
  std::string message_id, poster, posting_host, peer;
  std::string text;  ///< The subject, the reason for a reject, or the unparsed line.
  std::uint64_t size = 0;
  std::vector<std::string> groups;
  std::optional<std::vector<std::string>> sites;
  std::string_view refused;  ///< Cleanfeed's reason.
  std::vector<model::RuleId> rules;
  model::RuleId blocked_by = model::kNoRule;

  bool is_blocked() const { return blocked_by != model::kNoRule || !refused.empty(); }
};

struct NewsBlock;
struct NewsFiles;
/// Takes the parsed blocks of some of `files`, in order.
using NewsBlockSink = std::function<void(const NewsFiles& files, NewsBlock& block)>;

struct NewsOptions {
  const news::Format* format = nullptr;  ///< Null to detect each file's.
  std::optional<matcher::Wildmat> groups;
  std::optional<news::Routing> routing;
  std::optional<news::CleanfeedSettings> cleanfeed;
  std::uint64_t routing_digest = 0;  ///< Of the `newsfeeds` and `active` files.
  /// If set, the news is only parsed. It is counted later, together with that of other shards.
  NewsBlockSink recorder;
  /// Gets each distinct article; if the input has none, each offer of the `news` log.
  std::function<void(const NewsRow&)> sink;
};

}  // namespace highwater::pipeline
