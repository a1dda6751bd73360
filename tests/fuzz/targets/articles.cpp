// Input: a file's name on one line, and the file: articles, a log of INN's, `newsfeeds` or
// `active`.
#include "analyzer/news/date.hpp"
#include "analyzer/news/encoded_words.hpp"
#include "analyzer/news/poster.hpp"
#include "analyzer/news/routing/router.hpp"
#include "analyzer/pipeline/news_options.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/fuzz/whole_scan.hpp"
#include "tests/support/files.hpp"

namespace highwater::fuzz {
namespace {

std::string sample(const std::string& name) {
  return testing::read_file(testing::data_path("samples/news") / name);
}

const std::shared_ptr<const pipeline::NewsOptions>& sample_options() {
  static const auto kOptions = std::make_shared<const pipeline::NewsOptions>(pipeline::NewsOptions{
      .routing = news::Routing{news::parse_newsfeeds(sample("newsfeeds"), "newsfeeds"),
                               news::parse_active(sample("active"), "active")},
      .cleanfeed = news::CleanfeedSettings{}});
  return kOptions;
}

void read_line(std::string_view text) {
  std::string buffer;
  touch(news::decode_header(text, buffer));
  touch(news::address_in(text));
  news::parse_date(text, model::Zone());
  for (const news::Format* format : news::all_formats()) {
    news::LogLine line;
    if (format->read_line == nullptr || !format->read_line(text, line)) continue;
    const news::Reason reason = news::reason_in(line.text);
    for (const auto field : {line.source, line.message_id, reason.kind, reason.subject}) {
      touch(field);
    }
  }
}

void route(const news::Routing& routing, const news::Article& article) {
  std::vector<std::uint32_t> taken;
  news::Router(routing).route(article, 2000, taken);
  require(taken.size() <= routing.feeds.sites.size(), "a site is sent an article once");
}

void read_as_routing(std::string_view text) {
  static const std::string kArticle = sample("spool/sci/physics/1");
  try {
    route({news::parse_newsfeeds(text, "newsfeeds")}, news::parse_article(kArticle));
  } catch (const model::Error& error) {
    require_clear(error.diagnostic());
  }
  try {
    news::parse_active(text, "active");
  } catch (const model::Error& error) {
    require_clear(error.diagnostic());
  }
}

void run(std::string_view input) {
  const bool is_scanned = goes_deep(input);
  const std::string_view name = take_until(input, "\n");
  for (const std::string_view line : Pieces(input)) {
    if (!line.empty()) read_line(line);
  }
  route(*sample_options()->routing, news::parse_article(input));
  read_as_routing(input);
  news::reason_to_skip(input, name);
  if (news::detect_format(input, name) != nullptr && is_scanned) {
    scan_whole(name, input, {.news = sample_options()});
  }
}

const Target kTarget("articles", run);

}  // namespace
}  // namespace highwater::fuzz
