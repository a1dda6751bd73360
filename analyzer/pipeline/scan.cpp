#include "analyzer/pipeline/scan.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "analyzer/input/rereadable.hpp"
#include "analyzer/pipeline/block_parser.hpp"
#include "analyzer/pipeline/block_pool.hpp"
#include "analyzer/pipeline/in_parallel.hpp"
#include "analyzer/pipeline/news_scan.hpp"
#include "analyzer/pipeline/output_guard.hpp"
#include "analyzer/pipeline/share.hpp"
#include "analyzer/pipeline/stream_reader.hpp"
#include "analyzer/pipeline/timeline.hpp"

namespace highwater::pipeline {
namespace {

// What a result points into.
struct Storage {
  input::Inventory inventory;
  model::SenderTable senders;
  NewsFiles news;
};

std::size_t largest_of(std::span<const Stream> streams, const Share& share) {
  const auto size_of = [&](std::size_t index) { return streams[index].size; };
  return share.streams.empty() ? 0 : std::ranges::max(share.streams, {}, size_of);
}

class Scan {
 public:
  Scan(const StreamScan::Context& context, std::span<const Stream> streams, const Share& share,
       Harvest& harvest)
      : context_(context),
        streams_(streams),
        harvest_(harvest),
        tally_(context.rules),
        parsers_([this, log_bytes = share.all_bytes] {
          return BlockParser(context_.rules, context_.senders, context_.options, log_bytes);
        }) {
    for (const std::size_t index : share.streams) {
      total_bytes_ += streams[index].size;
      harvest.streams.try_emplace(harvest.streams.end(), index);
    }
  }

  void run() {
    std::vector<std::size_t> shared;
    std::vector<std::size_t> others;
    for (const auto& [index, result] : harvest_.streams) {
      (streams_[index].origin().is_shared_by_channels ? shared : others).push_back(index);
    }
    run_streams(shared);
    run_streams(others);
    run_both([&] { harvest_.hits = tally_.finish(); },
             [&] {
               for (const BlockParser& parser : parsers_) harvest_.texts.add(parser.texts());
             });
  }

 private:
  void run_streams(std::vector<std::size_t>& order) {
    if (context_.sink) {
      for (const std::size_t index : order) run_stream(index, 1.0);
      return;
    }
    // The largest go first, so that the run does not end with one of them alone.
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return streams_[a].size > streams_[b].size;
    });
    std::atomic<std::size_t> next = 0;
    const auto work = [&](std::size_t) {
      for (std::size_t at = next++; at < order.size(); at = next++) {
        const std::uint64_t size = streams_[order[at]].size;
        run_stream(order[at],
                   size == 0 ? 1 : static_cast<double>(size) / static_cast<double>(total_bytes_));
      }
    };
    tbb::parallel_for(std::size_t{0}, std::min(threads(), order.size()), work,
                      tbb::simple_partitioner());
  }

  // `share` is the stream's part of all the work. It gets that part of the blocks in flight.
  void run_stream(std::size_t index, double share) {
    const Stream& stream = streams_[index];
    Result& result = harvest_.streams.at(index);
    const bool takes_shared = !stream.shared_stream.empty();
    StreamScan scan(
        context_, stream,
        takes_shared ? shared_.at(stream.shared_stream) : std::span<const SharedEvent>(), result);
    Timeline timeline(context_.options, scan, result);
    StreamReader reader(stream, context_.options);
    pump(reader, timeline, scan,
         4 + static_cast<std::size_t>(share * 4 * static_cast<double>(threads())));
    scan.finish();

    const std::lock_guard lock(mutex_);
    tally_.merge(scan.tally());
    if (stream.origin().is_shared_by_channels) shared_[stream.origin().stream] = scan.take_shared();
  }

  void pump(StreamReader& reader, Timeline& timeline, StreamScan& scan,
            std::size_t blocks_in_flight) {
    // oneTBB never frees the items in flight after an exception, so they are owned out here.
    // Blocks leave in order, which makes the slots a ring.
    using Slot = std::unique_ptr<Block>;
    std::vector<Slot> slots(blocks_in_flight);
    std::size_t turn = 0;
    const auto read = [&](tbb::flow_control& control) {
      Slot& slot = slots[turn++ % slots.size()];
      slot = blocks_.take();
      if (!reader.next(*slot)) control.stop();
      if (const auto& report = context_.options.on_progress) {
        report(done_bytes_ += reader.take_progress(), total_bytes_);
      }
      return &slot;
    };
    const auto parse = [&](Slot* slot) {
      parsers_.local().parse(**slot);
      return slot;
    };
    const auto replay = [&](Slot* slot) {
      timeline.add(**slot);
      return slot;
    };
    const auto watch = [&](Slot* slot) {
      scan.run_watchers();
      blocks_.give_back(std::move(*slot));
    };
    // Isolated, or a thread that waits here could start another stream and leave this one stuck.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_pipeline(
          slots.size(),
          tbb::make_filter<void, Slot*>(tbb::filter_mode::serial_in_order, read) &
              tbb::make_filter<Slot*, Slot*>(tbb::filter_mode::parallel, parse) &
              tbb::make_filter<Slot*, Slot*>(tbb::filter_mode::serial_in_order, replay) &
              tbb::make_filter<Slot*, void>(tbb::filter_mode::serial_in_order, watch));
    });
    for (Slot& slot : slots) blocks_.give_back(std::move(slot));
  }

  static std::size_t threads() {
    return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  }

  const StreamScan::Context context_;
  const std::span<const Stream> streams_;
  Harvest& harvest_;
  std::uint64_t total_bytes_ = 0;
  std::atomic<std::uint64_t> done_bytes_ = 0;

  std::mutex mutex_;
  rules::HitTally tally_;
  std::map<std::string, std::vector<SharedEvent>> shared_;  // By stream.

  tbb::enumerable_thread_specific<BlockParser> parsers_;
  BlockPool blocks_;
};

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  if (threads == 0) threads = tbb::info::default_concurrency();
  // It takes both to get more threads than there are cores.
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism,
                                  static_cast<std::size_t>(threads));
  tbb::task_arena(threads).execute(work);
}

void run_both(const rules::RuleSet::Task& first, const rules::RuleSet::Task& second) {
  tbb::parallel_invoke(first, second);
}

std::shared_ptr<const input::Inventory> list_for_rereading(const Options& options) {
  input::Inventory inventory = input::list_inputs(options.paths, options.encoding, in_parallel);
  input::make_rereadable(inventory);
  return std::make_shared<const input::Inventory>(std::move(inventory));
}

Harvest gather(const Options& options, const rules::RuleSet& rules, const EventSink& sink) {
  const std::shared_ptr<Storage> storage(new Storage{
      options.inventory ? *options.inventory
                        : input::list_inputs(options.paths, options.encoding, in_parallel),
      model::SenderTable(
          [&rules](const model::Identity& who) { return rules.judge(who.client()); })});
  input::Inventory& inventory = storage->inventory;
  set_aside_output(options, inventory.files);
  storage->news = take_news_files(options, inventory);
  const std::vector<Stream> streams =
      plan_streams(inventory.files, options.paths, inventory.skipped);
  const Share share = share_of(options.shard, streams, storage->news);

  Harvest harvest;
  harvest.stream_count = streams.size();
  harvest.logs_digest = share.logs_digest;
  harvest.skipped = inventory.skipped;
  harvest.senders = &storage->senders;
  harvest.storage = storage;
  Scan({options, rules, storage->senders, sink, largest_of(streams, share)}, streams, share,
       harvest)
      .run();
  if (options.news && options.news->recorder) {
    read_news(storage->news, share.news_files, options, rules, options.news->recorder);
  } else {
    harvest.hits.add(scan_news(storage->news, options, rules, harvest.news));
  }
  return harvest;
}

}  // namespace highwater::pipeline
