#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analyzer/pipeline/news_files.hpp"

namespace highwater::pipeline {

/// The streams that fall to one shard.
struct Share {
  std::vector<std::size_t> streams;     ///< In order.
  std::vector<std::size_t> news_files;  ///< Positions in `NewsFiles::in_order`, in order.
  std::uint64_t all_bytes = 0;          ///< Of every shard's IRC logs.
  std::uint64_t logs_digest = 0;        ///< Of the names and sizes of every shard's files.
};

/// Deals the streams out by size, from their order and sizes alone, so that every host agrees.
/// Channels that share a file of quits stay together. Each news file goes by itself.
Share share_of(Shard shard, std::span<const Stream> streams, const NewsFiles& news);

}  // namespace highwater::pipeline
