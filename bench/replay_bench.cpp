// The replay alone, and the whole pipeline, on one generated raw log.
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <deque>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "analyzer/pipeline/scan.hpp"
#include "analyzer/replay/replay.hpp"
#include "datasets/generator.hpp"

namespace highwater::replay {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kLogSize = 16 << 20;
constexpr matcher::Ircd kIrcd = matcher::Ircd::kUnreal32;

/// The log on disk, and its events as the pipeline hands them to the replay.
class Workload {
 public:
  static constexpr std::size_t kNoChannel = SIZE_MAX;

  struct Row {
    model::Event event;
    Moment moment;
    Place place;
    std::size_t channel;
  };

  Workload() {
    bytes = datasets::generate({.directory = folder_, .bytes = kLogSize}).bytes;
    options.paths = {folder_ / "logs"};
    options.policy.flood = parse_flood("[30j#i10,40m#m10,7c#C15,10n#N15,30k#K10]:15", kIrcd);
    options.policy.throttle = parse_throttle("3:60", kIrcd);
    result = pipeline::scan(options, rules, [this](const pipeline::EventRow& row) { keep(row); });
  }
  Workload(const Workload&) = delete;
  Workload& operator=(const Workload&) = delete;
  ~Workload() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  const rules::RuleSet rules{{}, kIrcd};
  pipeline::Options options;
  pipeline::Result result;  // It owns the senders of `rows`.
  std::uint64_t bytes = 0;
  std::vector<Row> rows;
  std::vector<std::string> channels;

 private:
  void keep(const pipeline::EventRow& row) {
    model::Event event = row.step.event;
    event.channel = {};
    event.target = texts_.emplace_back(event.target);
    event.text = texts_.emplace_back(event.text);
    std::size_t channel = kNoChannel;
    if (!row.channel.empty()) {
      channel = channel_by_key_.try_emplace(event.channel_key, channels.size()).first->second;
      if (channel == channels.size()) channels.emplace_back(row.channel);
    }
    rows.push_back({event, row.step.moment, row.step.place, channel});
  }

  fs::path folder_ = fs::temp_directory_path() / ("highwater-bench-" + std::to_string(getpid()));
  std::deque<std::string> texts_;
  std::map<model::NameKey, std::size_t> channel_by_key_;
};

const Workload& workload() {
  static const Workload made;
  return made;
}

std::size_t count_firings(const Workload& work) {
  model::SenderTable senders(
      [&work](const model::Identity& who) { return work.rules.judge(who.client()); });
  Replay replay(work.options.policy, work.rules, senders);
  std::vector<Channel*> channels;
  channels.reserve(work.channels.size());
  for (const std::string& name : work.channels) channels.push_back(&replay.add_channel(name));
  for (const Workload::Row& row : work.rows) {
    replay.play({row.event, row.moment, row.place},
                row.channel == Workload::kNoChannel ? nullptr : channels[row.channel], true);
  }
  return replay.finish().size();
}

void replay_alone(benchmark::State& state) {
  const Workload& work = workload();
  for ([[maybe_unused]] auto pass : state) {
    if (count_firings(work) != work.result.fired.size()) {
      state.SkipWithError("the replay alone fires differently from the scan");
      break;
    }
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(work.rows));
}
BENCHMARK(replay_alone)->Unit(benchmark::kMillisecond);

void whole_pipeline(benchmark::State& state) {
  const Workload& work = workload();
  pipeline::with_threads(static_cast<int>(state.range(0)), [&] {
    for ([[maybe_unused]] auto pass : state) {
      if (pipeline::scan(work.options, work.rules).fired.size() != work.result.fired.size()) {
        state.SkipWithError("two scans fire differently");
        break;
      }
    }
  });
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(work.bytes));
  state.SetItemsProcessed(state.iterations() * std::ssize(work.rows));
}
BENCHMARK(whole_pipeline)
    ->ArgName("threads")
    ->Arg(1)
    ->Arg(2)
    ->MeasureProcessCPUTime()
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace highwater::replay
