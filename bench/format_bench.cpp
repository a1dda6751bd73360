// How fast each reader parses its own samples, with the lines already split.
#include <benchmark/benchmark.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "analyzer/formats/detect.hpp"

namespace highwater::formats {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kHeadSize = 64 << 10;
constexpr std::size_t kTextSize = 1 << 20;
constexpr std::size_t kBlockLines = 1000;

struct Sample {
  Origin origin;
  std::string text;
  const Format* format;
};

/// Every log under `tests/data/`, with the format that detection gives it.
std::vector<Sample> load_samples() {
  std::map<std::string, std::string> files;
  for (fs::recursive_directory_iterator it(HIGHWATER_SOURCE_DIR "/tests/data"), end; it != end;
       ++it) {
    const fs::path name = it->path().filename();
    if (name == "truth" || name == "rules") it.disable_recursion_pending();
    if (!it->is_regular_file()) continue;
    std::ostringstream text;
    text << std::ifstream(it->path(), std::ios::binary).rdbuf();
    files[it->path().string()] = text.str();
  }
  std::vector<Sample> samples;
  for (auto& [path, text] : files) {
    Origin origin = origin_of(path);
    const auto formats = detect_formats(std::string_view(text).substr(0, kHeadSize), origin);
    if (!formats.empty()) samples.push_back({std::move(origin), std::move(text), formats.front()});
  }
  return samples;
}

const std::vector<Sample>& samples() {
  static const std::vector<Sample> loaded = load_samples();
  return loaded;
}

std::string repeated_samples(const Format& format) {
  std::string once;
  for (const Sample& sample : samples()) {
    if (sample.format->read_line == format.read_line) once.append(sample.text).append(1, '\n');
  }
  std::string text;
  while (!once.empty() && text.size() < kTextSize) text += once;
  return text;
}

std::vector<Cursor> split_lines(Cursor text) {
  std::vector<Cursor> lines;
  while (const auto found = text.until('\n')) {
    Cursor line(*found);
    line.drop("\r");
    if (!line.at_end()) lines.push_back(line);
  }
  return lines;
}

void parse(benchmark::State& state, const Format* format) {
  const std::string text = repeated_samples(*format);
  const std::vector<Cursor> lines = split_lines(Cursor(text));
  if (lines.empty()) state.SkipWithError("no sample of this format is under tests/data");
  Lines out;
  for ([[maybe_unused]] auto pass : state) {
    std::size_t understood = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (i % kBlockLines == 0) {
        out.entries().clear();
        out.forget_kept();
      }
      understood += format->read_line(lines[i], out) ? 1 : 0;
    }
    if (understood != lines.size()) {
      state.SkipWithError("a line of the samples is not understood");
      break;
    }
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(lines.size()));
}

/// What it costs to place one small file: its path and its format.
void detect(benchmark::State& state) {
  const std::vector<Sample>& files = samples();
  for ([[maybe_unused]] auto pass : state) {
    for (const Sample& sample : files) {
      benchmark::DoNotOptimize(detect_formats(std::string_view(sample.text).substr(0, kHeadSize),
                                              origin_of(sample.origin.location)));
    }
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(files.size()));
}
BENCHMARK(detect);

[[maybe_unused]] const bool kIsRegistered = [] {
  for (const Format* format : all_formats()) {
    benchmark::RegisterBenchmark(("parse/" + std::string(format->name)).c_str(), parse, format);
  }
  return true;
}();

}  // namespace
}  // namespace highwater::formats
