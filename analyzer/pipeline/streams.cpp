#include "analyzer/pipeline/streams.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <tuple>

#include "analyzer/pipeline/copies.hpp"
#include "analyzer/pipeline/overlaps.hpp"
#include "matcher/ascii.hpp"

namespace highwater::pipeline {
namespace {

// A file with no date is the one that is still being written.
auto age_of(const StreamFile& file) {
  const model::Date date = file.origin.date.value_or(model::Date{10000, 0, 0});
  return std::tuple(date.year, date.month, date.day, -file.origin.rotation,
                    std::string_view(file.input->name));
}

// Empty unless the path names a day, a channel and a network. A folder of logs is no network.
std::string daily_series_of(const formats::Origin& origin) {
  if (origin.channel.empty() || !origin.date || origin.date->day == 0) return {};
  const std::string network = matcher::to_lower(origin.network);
  if (network.empty() || network == "irc" || network.ends_with("log") ||
      network.ends_with("logs")) {
    return {};
  }
  return network + "/" + matcher::to_lower(origin.channel) + "/" +
         origin.stream.substr(origin.stream.rfind('/') + 1);
}

// Old days move to an archive or a backup while the channel goes on. Where two folders both have
// one day, they are two loggers' views, and stay apart.
void join_daily_files(std::vector<StreamFile>& files) {
  absl::flat_hash_map<std::string, std::vector<formats::Origin*>> by_series;
  for (StreamFile& file : files) {
    const std::string series = daily_series_of(file.origin);
    if (!series.empty()) by_series[series].push_back(&file.origin);
  }
  for (const auto& [series, origins] : by_series) {
    const std::string stream = origins.front()->stream;
    const auto is_elsewhere = [&stream](const auto* origin) { return origin->stream != stream; };
    if (std::ranges::none_of(origins, is_elsewhere)) continue;
    absl::flat_hash_map<std::string, std::string_view> stream_by_day;
    const bool is_one_view = std::ranges::all_of(origins, [&](const formats::Origin* origin) {
      return stream_by_day.try_emplace(place_of(*origin), origin->stream).first->second ==
             origin->stream;
    });
    if (!is_one_view) continue;
    for (formats::Origin* origin : origins) origin->stream = stream;
  }
}

// Several trees may log one network, so each channel takes the shared file that lies nearest.
void find_shared_streams(std::vector<Stream>& streams) {
  absl::flat_hash_map<std::string_view, std::vector<std::string_view>> by_network;
  for (const Stream& stream : streams) {
    const formats::Origin& origin = stream.origin();
    if (origin.is_shared_by_channels) by_network[origin.network].push_back(origin.stream);
  }
  for (Stream& stream : streams) {
    const formats::Origin& origin = stream.origin();
    const auto shared = by_network.find(origin.network);
    if (origin.is_shared_by_channels || shared == by_network.end()) continue;
    stream.shared_stream = std::ranges::max(shared->second, {}, [&](std::string_view path) {
      return std::ranges::mismatch(path, origin.stream).in1 - path.begin();
    });
  }
}

}  // namespace

std::vector<Stream> plan_streams(std::span<const input::InputFile> inputs,
                                 std::span<const std::string> named_paths,
                                 std::vector<input::SkippedFile>& skipped) {
  const absl::flat_hash_set<std::string_view> named(named_paths.begin(), named_paths.end());
  std::vector<StreamFile> files(inputs.size());
  tbb::parallel_for(std::size_t{0}, inputs.size(), [&](std::size_t i) {
    files[i] = {&inputs[i], formats::origin_of(inputs[i].location), named.contains(inputs[i].name)};
  });
  remove_copies(files, skipped);
  trim_overlaps(files, skipped);
  join_daily_files(files);
  std::sort(files.begin(), files.end(), [](const StreamFile& a, const StreamFile& b) {
    const int order = a.origin.stream.compare(b.origin.stream);
    return order != 0 ? order < 0 : age_of(a) < age_of(b);
  });

  std::vector<Stream> streams;
  absl::flat_hash_set<std::string> networks_with_channels;
  for (StreamFile& file : files) {
    // Two pipes have no path to tell them apart by.
    if (streams.empty() || streams.back().origin().stream != file.origin.stream ||
        file.origin.location.empty()) {
      streams.push_back({.index = streams.size()});
      if (!file.origin.channel.empty()) networks_with_channels.insert(file.origin.network);
    }
    streams.back().size += file.input->size;
    streams.back().files.push_back(std::move(file));
  }
  for (Stream& stream : streams) {
    stream.is_among_channels =
        stream.origin().channel.empty() && networks_with_channels.contains(stream.origin().network);
  }
  find_shared_streams(streams);
  return streams;
}

}  // namespace highwater::pipeline
