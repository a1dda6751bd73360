#include "analyzer/pipeline/share.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>

#include "analyzer/model/name_key.hpp"

namespace highwater::pipeline {
namespace {

// Opening a file and setting it up costs about as much as reading this many bytes.
constexpr std::uint64_t kCostOfAFile = 4096;

struct Bundle {
  std::vector<std::size_t> streams;
  std::size_t news_file = 0;  // If it has no streams.
  std::uint64_t cost = 0;
};

std::vector<Bundle> bundles_of(std::span<const Stream> streams, const NewsFiles& news) {
  std::vector<Bundle> bundles;
  for (const NewsFile& file : news.in_order) {
    bundles.push_back({.news_file = bundles.size(), .cost = file.input->size + kCostOfAFile});
  }
  std::map<std::string_view, std::size_t> by_shared_stream;
  for (const Stream& stream : streams) {
    const std::string& shared =
        stream.origin().is_shared_by_channels ? stream.origin().stream : stream.shared_stream;
    const std::size_t at = shared.empty()
                               ? bundles.size()
                               : by_shared_stream.try_emplace(shared, bundles.size()).first->second;
    if (at == bundles.size()) bundles.emplace_back();
    bundles[at].streams.push_back(stream.index);
    bundles[at].cost += stream.size + kCostOfAFile * stream.files.size();
  }
  return bundles;
}

// Without the folders, since each host may have the archive in a place of its own.
std::uint64_t digest_of(std::span<const Stream> streams, const NewsFiles& news) {
  std::uint64_t digest = 0;
  const auto add = [&](const input::InputFile& file, std::size_t stream) {
    digest = model::hash_of(std::to_string(digest) + '/' + std::to_string(stream) + '/' +
                            std::to_string(file.size) + '/' +
                            file.name.substr(file.name.rfind('/') + 1));
  };
  for (const Stream& stream : streams) {
    for (const StreamFile& file : stream.files) add(*file.input, stream.index);
  }
  for (const NewsFile& file : news.in_order) add(*file.input, streams.size());
  return digest;
}

}  // namespace

Share share_of(Shard shard, std::span<const Stream> streams, const NewsFiles& news) {
  Share share{.logs_digest = shard.count > 1 ? digest_of(streams, news) : 0};
  for (const Stream& stream : streams) share.all_bytes += stream.size;

  // The largest that is left goes to the shard that has least.
  std::vector<Bundle> bundles = bundles_of(streams, news);
  std::ranges::stable_sort(bundles, std::greater(), &Bundle::cost);
  using Load = std::pair<std::uint64_t, std::uint32_t>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
  for (std::uint32_t index = 0; index < shard.count; ++index) loads.emplace(0, index);
  for (const Bundle& bundle : bundles) {
    const auto [load, index] = loads.top();
    loads.pop();
    loads.emplace(load + bundle.cost, index);
    if (index != shard.index) continue;
    if (bundle.streams.empty()) share.news_files.push_back(bundle.news_file);
    share.streams.insert(share.streams.end(), bundle.streams.begin(), bundle.streams.end());
  }
  std::ranges::sort(share.streams);
  std::ranges::sort(share.news_files);
  return share;
}

}  // namespace highwater::pipeline
