#include "analyzer/pipeline/streams.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "analyzer/formats/detect.hpp"
#include "analyzer/input/line_reader.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "analyzer/pipeline/copies.hpp"
#include "analyzer/pipeline/overlaps.hpp"

namespace highwater::pipeline {
namespace {

// A file with no date is the one that is still being written.
auto age_of(const StreamFile& file) {
  const model::Date date = file.origin.date.value_or(model::Date{10000, 0, 0});
  return std::tuple(date.year, date.month, date.day, -file.origin.rotation,
                    std::string_view(file.input->name));
}

}  // namespace

void set_aside_output(const std::string& path, std::vector<input::InputFile>& files) {
  std::erase_if(files, [&](const input::InputFile& file) {
    std::error_code ignored;
    const std::size_t member = file.name.find(':', file.name.rfind('/', file.name.find(':')) + 1);
    const bool is_archive = member != std::string::npos &&
                            std::filesystem::equivalent(file.name.substr(0, member), path, ignored);
    if (!is_archive && !std::filesystem::equivalent(file.name, path, ignored)) return false;
    input::LineReader reader(file.open());
    if (!is_archive && formats::detect_formats(reader.head(0), {}).empty()) return true;
    throw model::Error({.file = path,
                        .cause = "the report would replace this log",
                        .help = "give -o another name"});
  });
}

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
  return streams;
}

}  // namespace highwater::pipeline
