#include "analyzer/pipeline/news_parser.hpp"

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/encoded_words.hpp"
#include "analyzer/news/poster.hpp"

namespace highwater::pipeline {
namespace {

// Rules take an article's text as they take a message in a channel.
constexpr char kTarget = 'c';
constexpr std::size_t kLongestOpening = 200;

void parse_lines(NewsBlock& block) {
  block.lines.clear();
  block.line_count = 0;
  for (std::string_view rest = block.text.text(); !rest.empty(); ++block.line_count) {
    const std::string_view text = formats::take_line(rest);
    if (text.find_first_not_of(" \t") == std::string_view::npos) continue;
    NewsLine& line = block.lines.emplace_back();
    line.line = block.line_count;
    const bool is_whole =
        text.size() <= input::kLongestLine && !(block.text.is_cut && rest.empty());
    // A crash leaves NULs before a line.
    const std::string_view clean = text.substr(std::min(text.size(), text.find_first_not_of('\0')));
    line.is_understood = is_whole && block.file->format->read_line(clean, line.log);
    if (!line.is_understood) {
      line.log = {.text = text.substr(0, input::kLongestLine)};
    } else if (!line.log.message_id.empty()) {
      line.key = news::key_of_id(line.log.message_id);
    }
  }
}

void find_faults(NewsArticle& parsed) {
  const news::Article& article = parsed.record.article;
  const auto note = [&](bool holds, std::string_view fault) {
    if (holds) parsed.faults.push_back(fault);
  };
  note(article.message_id.empty(), "this article has no Message-ID; its text stands for one");
  note(article.groups.empty(), "this article names no newsgroup");
  note(parsed.poster.empty(), "this article has no From header");
  note(!article.header("Subject") && !article.header("Title"),
       "this article has no Subject header");
  note(article.has_bad_date, "the date of this article cannot be read");
  note(!article.has_bad_date && article.time == model::kNoTime, "this article has no Date header");
}

}  // namespace

NewsParser::NewsParser(const Options& options, const rules::RuleSet& rules,
                       model::SenderTable& posters)
    : options_(*options.news),
      zone_(options.zone.value_or(model::Zone())),
      rules_(rules),
      posters_(posters),
      scanner_(rules.texts()) {
  if (options_.routing) router_.emplace(*options_.routing);
}

void NewsParser::parse(NewsBlock& block) {
  if (block.file->is_log()) return parse_lines(block);
  parse_records(block);
  scanner_.scan(found_);
  for (const auto& [owner, hit] : found_) block.articles[owner].hits.push_back(hit);
}

void NewsParser::parse_records(NewsBlock& block) {
  if (block.articles.size() < block.cuts.size()) block.articles.resize(block.cuts.size());
  std::span<char> rest(block.text.memory.data(), block.text.size);
  for (std::uint32_t i = 0; i < block.cuts.size(); ++i) {
    const news::Cut& cut = block.cuts[i];
    NewsArticle& parsed = block.articles[i];
    parse_record(rest.first(cut.size), cut, *block.file->format, parsed);
    rest = rest.subspan(cut.size);
    if (!parsed.is_article || !parsed.is_in_groups) continue;
    measure(parsed);
    if (rules_.texts().has_target(kTarget)) queue_texts(i, parsed);
  }
}

void NewsParser::parse_record(std::span<char> text, const news::Cut& cut,
                              const news::Format& format, NewsArticle& parsed) {
  std::string_view raw(text.data(), text.size());
  const bool has_open_line = !raw.ends_with('\n') && cut.dropped_bytes == 0;
  parsed.lines = news::count_lines(raw) + cut.dropped_lines + (has_open_line ? 1 : 0);
  parsed.opening = formats::take_line(raw).substr(0, kLongestOpening);
  parsed.faults.clear();
  parsed.hits.clear();
  parsed.is_article = format.read_record(text, zone_, parsed.record);
  if (!parsed.is_article) return;

  news::Article& article = parsed.record.article;
  parsed.key = news::key_of_id(article.message_id);
  if (article.message_id.empty() && article.body) {
    parsed.key = model::hash_of(
        {article.headers.front().name.data(), article.body->data() + article.body->size()});
  }
  parsed.poster = news::decode_header(article.header("From").value_or(""), parsed.poster_buffer);
  find_faults(parsed);
  if (cut.dropped_bytes != 0) {
    article.body.reset();
    parsed.record.size += cut.dropped_bytes + cut.dropped_lines;
    static_assert(news::kLargestArticle == std::size_t{4} << 20);
    parsed.faults.emplace_back("this article is over 4 MiB, so it is counted from its headers");
  }
  const auto& wanted = options_.groups;
  parsed.is_in_groups = !wanted || std::ranges::any_of(article.groups, [&](std::string_view group) {
    return wanted->matches(group);
  });
}

void NewsParser::measure(NewsArticle& parsed) {
  const news::Article& article = parsed.record.article;
  auto subject = article.header("Subject");
  if (!subject) subject = article.header("Title");
  parsed.subject = news::decode_header(subject.value_or(""), parsed.subject_buffer);
  parsed.fingerprint = news::fingerprint_of(article);
  if (options_.cleanfeed) {
    parsed.cleanfeed = news::cleanfeed_keys(article, parsed.fingerprint, *options_.cleanfeed);
  }
  if (router_) router_->route(article, parsed.record.size, parsed.feed_entries);
  if (rules_.size() != 0) {
    parsed.sender = posters_.intern(
        news::identity_of(article.header("From").value_or(""), article.posting_host));
  }
}

void NewsParser::queue_texts(std::uint32_t owner, const NewsArticle& parsed) {
  const auto queue = [&](std::string_view text) {
    if (!text.empty()) scanner_.add(owner, kTarget, text);
  };
  queue(parsed.subject);
  queue(parsed.poster);
  for (std::string_view body = parsed.record.article.body.value_or(""); !body.empty();) {
    queue(formats::take_line(body));
  }
}

}  // namespace highwater::pipeline
