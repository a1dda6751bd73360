#include "analyzer/parts/news_journal.hpp"

#include <algorithm>

#include "analyzer/parts/layout.hpp"
#include "analyzer/pipeline/news_scan.hpp"

namespace highwater::parts {
namespace {

void record(const pipeline::NewsFiles& files, pipeline::NewsBlock& block, NewsJournal& journal) {
  if (journal.files.empty()) {
    journal.file_count = files.in_order.size();
    journal.has_rival_syslogs = files.has_rival_syslogs;
    journal.notes = files.notes;
  }
  NewsJournal::File& file =
      journal.files[static_cast<std::size_t>(block.file - files.in_order.data())];
  file.name = block.file->name();
  file.file = *block.file;
  Codec writer(file.blocks);
  describe_block(writer, block, nullptr);

  const auto broken =
      std::ranges::find_if(block.cuts, [](auto& cut) { return !cut.fault.empty(); });
  const std::string fault = broken != block.cuts.end() ? broken->fault
                            : block.is_last            ? block.damage
                                                       : "";
  if (!fault.empty() && (journal.damaged.empty() || journal.damaged.back().file != file.name)) {
    journal.damaged.push_back({file.name, fault});
  }
}

bool refers_within(const pipeline::NewsArticle& parsed, std::size_t rules, std::size_t entries) {
  return std::ranges::all_of(parsed.hits, [&](const auto& hit) { return hit.rule < rules; }) &&
         std::ranges::all_of(parsed.feed_entries, [&](auto entry) { return entry < entries; });
}

}  // namespace

std::shared_ptr<const pipeline::NewsOptions> NewsJournal::recording(
    const pipeline::NewsOptions& options) {
  if (options.routing) feeds = options.routing->feeds;
  const auto changed = std::make_shared<pipeline::NewsOptions>(options);
  changed->recorder = [this](const pipeline::NewsFiles& all, pipeline::NewsBlock& block) {
    record(all, block, *this);
  };
  return changed;
}

void NewsJournal::add(NewsJournal other) {
  if (files.empty()) std::swap(*this, other);
  files.merge(other.files);
}

bool NewsJournal::is_whole() const { return files.size() == file_count; }

rules::HitList NewsJournal::count(pipeline::Options options, const rules::RuleSet& rules,
                                  Pool& pool, pipeline::Result& result) const {
  const auto routed = std::make_shared<pipeline::NewsOptions>(*options.news);
  if (feeds) routed->routing = {*feeds};
  options.news = routed;

  pipeline::NewsFiles& all = pool.news;
  all = {.has_rival_syslogs = has_rival_syslogs, .notes = notes};
  all.articles.reserve(files.size());
  for (const auto& [position, stored] : files) {
    all.in_order.push_back(stored.file);
    all.in_order.back().input = &all.articles.emplace_back(input::InputFile{.name = stored.name});
  }
  const auto source = [&](model::SenderTable& posters, const pipeline::NewsBlockSink& sink) {
    pipeline::NewsBlock block{.file = all.in_order.data()};
    for (const auto& [position, stored] : files) {
      Codec reader(stored.blocks, pool);
      do {
        describe_block(reader, block, &posters);
        for (std::size_t i = 0; i < block.cuts.size(); ++i) {
          reader.require(
              refers_within(block.articles[i], rules.size(), feeds ? feeds->entries.size() : 0));
        }
        sink(all, block);
      } while (!block.is_last);
      ++block.file;
    }
  };
  return pipeline::count_news(all, source, options, rules, result);
}

}  // namespace highwater::parts
