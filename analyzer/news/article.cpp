#include "analyzer/news/article.hpp"

#include "analyzer/news/date.hpp"
#include "analyzer/news/words.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

constexpr auto kNone = std::string_view::npos;

void split_headers(std::string_view text, Article& article) {
  const char* value_start = nullptr;
  while (!text.empty()) {
    const std::string_view line = take_field(text, '\n');
    if (line.empty()) break;
    if (!is_white(line.front())) {
      const std::size_t colon = line.find(':');
      value_start = colon == kNone ? nullptr : line.data() + colon + 1;
      if (colon != kNone) article.headers.push_back({trimmed(line.substr(0, colon))});
    }
    if (value_start == nullptr) continue;
    article.headers.back().value = trimmed({value_start, line.data() + line.size()});
  }
  article.body = text;
}

// Google adds `#1/1` after the bracket, and early software named an article `site.N`.
void find_message_id(Article& article) {
  article.message_id = {};
  if (const auto id = article.header("Message-ID")) {
    const std::size_t end = id->find('>');
    article.message_id = end == kNone ? *id : id->substr(0, end + 1);
  } else if (const auto old = article.header("Article-I.D.")) {
    const std::size_t dot = old->rfind('.');
    if (dot == kNone) return;
    article.made_id =
        std::make_shared<const std::string>("<" + std::string(old->substr(dot + 1)) + "@" +
                                            std::string(old->substr(0, dot)) + ".UUCP>");
    article.message_id = *article.made_id;
  }
}

std::string_view posting_host_of(const Article& article) {
  constexpr std::string_view kKey = "posting-host=";
  std::string_view info = article.header("Injection-Info").value_or("");
  if (const std::size_t at = info.find(kKey); at != kNone) {
    info.remove_prefix(at + kKey.size());
    if (!info.starts_with('"')) return trimmed(take_field(info, ';'));
    info.remove_prefix(1);
    return take_field(info, '"');
  }
  return article.header("NNTP-Posting-Host").value_or("");
}

// The first entry is the server's own, the last is no site, and those with a dot first are remarks.
std::string_view peer_of(std::string_view path) {
  take_field(path, '!');
  while (path.find('!') != kNone) {
    const std::string_view entry = trimmed(take_field(path, '!'));
    if (entry.starts_with(".POSTED")) return "localhost";
    if (!entry.empty() && !entry.starts_with('.')) return entry;
  }
  return {};
}

void find_time(const model::Zone& zone, Article& article) {
  article.time = model::kNoTime;
  article.has_bad_date = false;
  for (const std::string_view name : {"Injection-Date", "Date", "Posted", "X-Google-ArrivalTime"}) {
    const auto value = article.header(name);
    if (!value) continue;
    article.time = parse_date(*value, zone).value_or(model::kNoTime);
    if (article.time != model::kNoTime) return;
    article.has_bad_date = true;
  }
}

}  // namespace

std::optional<std::string_view> Article::header(std::string_view name) const {
  for (const Header& field : headers) {
    if (field.name.size() != name.size()) continue;
    if (field.name == name || matcher::equal_ignoring_case(field.name, name)) return field.value;
  }
  return std::nullopt;
}

void derive_fields(const model::Zone& zone, Article& article) {
  find_message_id(article);
  article.groups.clear();
  std::string_view list = article.header("Newsgroups").value_or("");
  for (auto group = take_item(list); !group.empty(); group = take_item(list)) {
    article.groups.push_back(group);
  }
  article.posting_host = posting_host_of(article);
  article.peer = peer_of(article.header("Path").value_or(""));
  find_time(zone, article);
}

void parse_article(std::string_view text, const model::Zone& zone, Article& article) {
  article.headers.clear();
  split_headers(text, article);
  derive_fields(zone, article);
}

Article parse_article(std::string_view text) {
  Article article;
  parse_article(text, model::Zone(), article);
  return article;
}

}  // namespace highwater::news
