#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/formats/format.hpp"
#include "analyzer/input/encoding.hpp"
#include "analyzer/input/inventory.hpp"
#include "analyzer/model/zone.hpp"
#include "analyzer/replay/channel_plan.hpp"
#include "analyzer/replay/quota.hpp"
#include "matcher/wildmat.hpp"

namespace highwater::pipeline {

/// A stream's position, and a channel's within it. It is the same in every pass over the same logs.
using ChannelId = std::pair<std::size_t, std::uint32_t>;
struct NewsOptions;

/// Which events count. The others still show who is who.
struct Selection {
  model::Millis since = model::kNoTime;                             ///< Included.
  model::Millis until = std::numeric_limits<model::Millis>::max();  ///< Not included.
  std::optional<matcher::Wildmat> channels;                         ///< In lower case.

  bool has_range() const { return since != Selection{}.since || until != Selection{}.until; }
  bool holds(model::Millis time) const {
    return time == model::kNoTime ? !has_range() : time >= since && time < until;
  }
  bool holds(std::string_view channel) const {
    return !channels || channels->matches(matcher::to_lower(channel));
  }
};

/// Which share of the streams to read.
struct Shard {
  std::uint32_t index = 0;  ///< From 0.
  std::uint32_t count = 1;
};

struct Options {
  std::vector<std::string> paths;
  const formats::Format* format = nullptr;  ///< Null to detect each file's.
  input::Encoding encoding;
  std::optional<model::Zone> zone;  ///< UTC is assumed without one, and the report says so.
  std::optional<model::Days> date;
  std::optional<int> year;
  Selection selection;
  Shard shard;
  replay::Policy policy;
  replay::Quota quota;
  bool finds_incidents = true;
  /// Off, every line goes to its format's reader and to `Replay::play`. No answer changes.
  bool takes_short_cuts = true;
  /// For a later pass over the same logs: what they were listed as, and how to replay each channel.
  std::shared_ptr<const input::Inventory> inventory;
  const std::map<ChannelId, const replay::ChannelPlan*>* plans = nullptr;
  /// A file that the report will replace. It is not read, and it is an error if it is a log.
  std::string output_path;
  std::shared_ptr<const NewsOptions> news;  ///< If null, news is not recognised.

  /// Large enough to hide the cost of handing a block on, and small enough to stay in the cache.
  std::size_t block_size = std::size_t{128} * 1024;
  /// Gets the bytes on disk that are done and in all. It is called from any thread.
  std::function<void(std::uint64_t done, std::uint64_t total)> on_progress;
};

}  // namespace highwater::pipeline
