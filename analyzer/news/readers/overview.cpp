// Between tabs: number, Subject, From, Date, Message-ID, References, bytes, lines, and then
// whole headers, such as `Xref: news.example.net sci.math:17 sci.physics:4`.
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

void add_filed_groups(Article& article) {
  std::string_view places = article.header("Xref").value_or("");
  take_item(places);
  for (auto place = take_item(places); !place.empty(); place = take_item(places)) {
    article.groups.push_back(take_field(place, ':'));
  }
}

bool read_line(std::string_view line, const model::Zone& zone, Record& record) {
  if (!number_of(take_field(line, '\t'))) return false;
  Article& article = record.article;
  article.headers.clear();
  article.body.reset();
  const auto add = [&](std::string_view name, std::string_view value) {
    if (!value.empty()) article.headers.push_back({name, trimmed(value)});
  };
  for (const std::string_view name : {"Subject", "From", "Date", "Message-ID", "References"}) {
    add(name, take_field(line, '\t'));
  }
  const auto size = number_of(take_field(line, '\t'));
  add("Lines", take_field(line, '\t'));
  while (!line.empty()) {
    std::string_view header = take_field(line, '\t');
    const std::string_view name = take_field(header, ':');
    add(name, header);
  }
  derive_fields(zone, article);
  if (article.groups.empty()) add_filed_groups(article);
  record.size = size.value_or(0);
  return size && article.message_id.starts_with('<');
}

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  std::string_view line(text.data(), text.size());
  return read_line(formats::take_line(line), zone, record);
}

bool detects(std::string_view head, std::string_view /*file*/) {
  return has_mostly(head, [](std::string_view line) {
    Record record;
    return read_line(line, model::Zone(), record);
  });
}

}  // namespace

const Format kOverview{.name = "overview",
                       .detects = detects,
                       .cut = [](Cutter& cutter) { cutter.keep_line(); },
                       .read_record = read_record,
                       .has_whole_articles = false};

}  // namespace highwater::news
