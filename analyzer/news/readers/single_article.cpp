// One article a file: a plain spool, or an archive such as 20 Newsgroups.
//   Path: news.example.net!peer.test!not-for-mail
//   Newsgroups: comp.lang.c++
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  return read_plain(without_crs(text), zone, record);
}

bool starts_with_header(std::string_view head) {
  formats::Cursor line(head);
  const auto is_name_byte = [](char c) { return c > ' ' && c != ':'; };
  return matcher::is_letter(line.peek()) && !line.take_while(is_name_byte).empty() &&
         line.skip(':');
}

bool detects(std::string_view head, std::string_view file) {
  if (!starts_with_header(head)) return false;
  const Article article = parse_article(head.substr(0, head.find("\r\n\r\n")));
  const bool has_author = article.header("From") && article.header("Subject");
  return !article.groups.empty() || (has_author && (article.header("Path") || number_of(file)));
}

}  // namespace

const Format kSingleArticle{.name = "article",
                            .detects = detects,
                            .cut = [](Cutter& cutter) { cutter.keep_rest(); },
                            .read_record = read_record,
                            .has_one_article = true};

}  // namespace highwater::news
