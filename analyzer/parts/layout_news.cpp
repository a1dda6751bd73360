#include <algorithm>

#include "analyzer/parts/layout.hpp"

namespace highwater::parts {

static void describe(Codec& io, model::Stamp& stamp) {
  io(stamp.value);
  io.choice(stamp.form, model::Stamp::Form::kUtc);
  io.require(stamp.value != model::kNoTime);
}

static void describe(Codec& io, NewsJournal::File& stored) {
  pipeline::NewsFile& file = stored.file;
  std::string_view format = io.is_reading() ? "" : file.format->name;
  io(stored.name, format, file.first_stamp, file.earliest, file.is_year_assumed, stored.blocks);
  file.format = news::find_format(format);
  io.require(file.format != nullptr && file.earliest != model::kNoTime);
}

static void describe(Codec& io, news::FeedEntry& entry) { io(entry.site); }

static void describe(Codec& io, news::Newsfeeds& feeds) {
  io(feeds.sites, feeds.entries);
  io.require(std::ranges::all_of(feeds.entries, [&](const news::FeedEntry& entry) {
    return entry.site < feeds.sites.size();
  }));
}

void describe(Codec& io, NewsJournal& journal) {
  io(journal.files, journal.file_count, journal.has_rival_syslogs, journal.notes, journal.feeds);
}

static void describe(Codec& io, pipeline::NewsLine& line) {
  news::LogLine& log = line.log;
  io(line.line, line.is_understood, log.text);
  if (!line.is_understood) return;
  io(log.stamp, log.code, log.source, log.size);
  // The ledger goes by the key, and asks only whether there was a Message-ID.
  bool has_id = !log.message_id.empty();
  io(has_id);
  if (has_id) io(line.key);
  if (io.is_reading() && has_id) log.message_id = "<>";
}

static void describe(Codec& io, news::Cut& cut) { io(cut.fault); }

static void describe(Codec& io, model::TextHit& hit) {
  io(hit.rule, hit.is_undecided, hit.drops_text);
}

static void describe(Codec& io, news::Fingerprint& print) {
  io(print.body, print.groups, print.followups, print.is_control, print.is_binary, print.is_reply);
}

static void describe(Codec& io, news::CleanfeedKeys& keys) {
  io(keys.keys, keys.has_posting_host);
  io.choice(keys.earlier, news::CleanfeedVerdict::kCrosspostedTest);
}

static void describe_article(Codec& io, pipeline::NewsArticle& parsed,
                             model::SenderTable* posters) {
  news::Article& article = parsed.record.article;
  io(parsed.lines, parsed.is_article);
  if (!parsed.is_article) return io(parsed.opening);
  io(parsed.key, parsed.faults, article.time, parsed.is_in_groups);
  if (!parsed.is_in_groups) return;
  io(parsed.record.size, article.message_id, article.groups, article.posting_host, article.peer);
  io(parsed.poster, parsed.fingerprint, parsed.cleanfeed, parsed.feed_entries, parsed.hits);

  std::string_view sender =
      parsed.sender != nullptr && !io.is_reading() ? parsed.sender->encoded() : "";
  io(sender);
  if (!io.is_reading()) return;
  parsed.sender = sender.empty() ? nullptr : posters->intern(sender, model::hash_of(sender));
}

void describe_block(Codec& io, pipeline::NewsBlock& block, model::SenderTable* posters) {
  io(block.is_last);
  if (block.is_last) io(block.file_bytes, block.damage);
  if (block.file->is_log()) {
    block.cuts.clear();
    return io(block.line_count, block.lines);
  }
  io(block.cuts);
  for (std::size_t i = 0; i < block.cuts.size(); ++i) {
    if (i == block.articles.size()) block.articles.emplace_back();
    describe_article(io, block.articles[i], posters);
  }
}

}  // namespace highwater::parts
