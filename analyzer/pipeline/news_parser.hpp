#pragma once

#include <optional>

#include "analyzer/model/sender_table.hpp"
#include "analyzer/news/routing/router.hpp"
#include "analyzer/pipeline/news_block.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

/// The parallel stage for news: parses, matches and routes. Each thread has its own.
class NewsParser {
 public:
  NewsParser(const Options& options, const rules::RuleSet& rules, model::SenderTable& posters);

  void parse(NewsBlock& block);

 private:
  void parse_records(NewsBlock& block);
  void parse_record(std::span<char> text, const news::Cut& cut, const news::Format& format,
                    NewsArticle& parsed);
  void measure(NewsArticle& parsed);
  void queue_texts(std::uint32_t owner, const NewsArticle& parsed);

  const NewsOptions& options_;
  const model::Zone zone_;
  const rules::RuleSet& rules_;
  model::SenderTable& posters_;
  std::optional<news::Router> router_;
  rules::TextRules::Scanner scanner_;
  std::vector<rules::TextRules::Found> found_;
};

}  // namespace highwater::pipeline
