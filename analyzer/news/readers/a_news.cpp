// Five lines with no names, and then the body at once.
//   Agamma.150
//   net.games,net.misc
//   alpha!beta!gamma!finn
//   Wed May  5 22:33:48 1982
//   Five fixed lines
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

bool read_text(std::string_view text, const model::Zone& zone, Article& article) {
  if (!text.starts_with('A')) return false;
  text.remove_prefix(1);
  article.headers.clear();
  for (const std::string_view name : {"Article-I.D.", "Newsgroups", "Path", "Date", "Subject"}) {
    article.headers.push_back({name, trimmed(formats::take_line(text))});
  }
  // The path ends in the author's site and login.
  const std::string_view path = article.headers[2].value;
  article.headers.push_back({"From", path.substr(path.rfind('!', path.rfind('!') - 1) + 1)});
  article.body = text;
  derive_fields(zone, article);
  return !article.message_id.empty();
}

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  const std::string_view plain = without_crs(text);
  record.size = plain.size() + count_lines(plain);
  return read_text(plain, zone, record.article);
}

bool detects(std::string_view head, std::string_view /*file*/) {
  Article article;
  return read_text(head, model::Zone(), article) && article.time != model::kNoTime &&
         article.message_id.find_first_of(" \t") == std::string_view::npos;
}

}  // namespace

const Format kANews{.name = "a-news",
                    .detects = detects,
                    .cut = [](Cutter& cutter) { cutter.keep_rest(); },
                    .read_record = read_record,
                    .has_one_article = true};

}  // namespace highwater::news
