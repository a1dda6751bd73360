#include "analyzer/pipeline/news_scan.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <numeric>

#include "analyzer/news/poster.hpp"
#include "analyzer/pipeline/news_ledger.hpp"
#include "analyzer/pipeline/news_parser.hpp"

namespace highwater::pipeline {
namespace {

// A file of one article is one block. It is read in the parallel stage, as opening it is most of
// the work.
bool is_read_in_parallel(const NewsFile& file) { return file.format->has_one_article; }

class Feeder {
 public:
  Feeder(const NewsFiles& files, std::span<const std::size_t> positions, const Options& options)
      : files_(files.in_order), rest_(positions), options_(options) {
    for (const std::size_t at : rest_) total_bytes_ += files_[at].input->size;
  }

  bool next(NewsBlock& block) {
    if (rest_.empty()) return false;
    const NewsFile& file = files_[rest_.front()];
    block.file = &file;
    block.is_last = true;
    if (!is_read_in_parallel(file)) {
      if (!reader_) reader_.emplace(file);
      reader_->next(block, options_.block_size);
    }
    if (block.is_last) {
      done_bytes_ += file.input->size;
      reader_.reset();
      rest_ = rest_.subspan(1);
    }
    if (options_.on_progress) {
      options_.on_progress(done_bytes_ + (reader_ ? reader_->consumed() : 0), total_bytes_);
    }
    return true;
  }

 private:
  std::span<const NewsFile> files_;
  std::span<const std::size_t> rest_;
  const Options& options_;
  std::optional<NewsReader> reader_;
  std::uint64_t done_bytes_ = 0;
  std::uint64_t total_bytes_ = 0;
};

void warn_of_idle_flags(const NewsOptions& options, Result& result) {
  if (!options.routing && !options.cleanfeed && !options.groups) return;
  result.warnings.push_back(
      {.cause = "the input holds no news, so --newsfeeds, --cleanfeed and --groups do nothing",
       .help = "name INN's logs, a spool, an rnews batch, an mbox or an overview file"});
}

model::SenderTable table_of_posters(const rules::RuleSet& rules) {
  return model::SenderTable(
      [&rules](const model::Identity& who) { return news::judge_poster(rules, who); });
}

void pump(const NewsFiles& files, std::span<const std::size_t> positions, const Options& options,
          const rules::RuleSet& rules, model::SenderTable& posters, const NewsBlockSink& sink) {
  tbb::enumerable_thread_specific<NewsParser> parsers(
      [&] { return NewsParser(options, rules, posters); });
  Feeder feeder(files, positions, options);

  // Blocks leave in order, which makes these a ring.
  std::vector<NewsBlock> blocks(
      2 + 2 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()));
  std::size_t turn = 0;
  const auto read = [&](tbb::flow_control& control) {
    NewsBlock* const block = &blocks[turn++ % blocks.size()];
    if (!feeder.next(*block)) control.stop();
    return block;
  };
  const auto parse = [&](NewsBlock* block) {
    if (is_read_in_parallel(*block->file))
      NewsReader(*block->file).next(*block, options.block_size);
    parsers.local().parse(*block);
    return block;
  };
  const auto count = [&](NewsBlock* block) { sink(files, *block); };
  tbb::parallel_pipeline(
      blocks.size(),
      tbb::make_filter<void, NewsBlock*>(tbb::filter_mode::serial_in_order, read) &
          tbb::make_filter<NewsBlock*, NewsBlock*>(tbb::filter_mode::parallel, parse) &
          tbb::make_filter<NewsBlock*, void>(tbb::filter_mode::serial_in_order, count));
}

}  // namespace

void read_news(const NewsFiles& files, std::span<const std::size_t> positions,
               const Options& options, const rules::RuleSet& rules, const NewsBlockSink& sink) {
  model::SenderTable posters = table_of_posters(rules);
  pump(files, positions, options, rules, posters, sink);
}

rules::HitList count_news(const NewsFiles& files, const NewsSource& source, const Options& options,
                          const rules::RuleSet& rules, Result& result) {
  if (files.in_order.empty()) {
    if (options.news) warn_of_idle_flags(*options.news, result);
    return {};
  }
  result.news = std::make_shared<news::Summary>();
  model::SenderTable posters = table_of_posters(rules);
  NewsLedger ledger(options, rules, files, result, *result.news);
  source(posters, [&](const NewsFiles&, NewsBlock& block) { ledger.add(block); });
  return ledger.finish();
}

rules::HitList scan_news(const NewsFiles& files, const Options& options,
                         const rules::RuleSet& rules, Result& result) {
  std::vector<std::size_t> all(files.in_order.size());
  std::iota(all.begin(), all.end(), 0);
  const auto source = [&](model::SenderTable& posters, const NewsBlockSink& sink) {
    pump(files, all, options, rules, posters, sink);
  };
  return count_news(files, source, options, rules, result);
}

}  // namespace highwater::pipeline
