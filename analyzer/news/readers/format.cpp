#include "analyzer/news/readers/format.hpp"

#include <cstring>

#include "analyzer/formats/line_walk.hpp"

namespace highwater::news {

std::uint64_t count_lines(std::string_view text) {
  // Runs of a fixed length, with a one-byte sum, are what compilers turn into vector code at -O2.
  constexpr std::size_t kRun = 64;
  std::uint64_t count = 0;
  for (; text.size() >= kRun; text.remove_prefix(kRun)) {
    std::uint8_t in_run = 0;
    for (std::size_t i = 0; i < kRun; ++i) in_run += text[i] == '\n' ? 1 : 0;
    count += in_run;
  }
  return count + static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

bool read_plain(std::string_view text, const model::Zone& zone, Record& record) {
  parse_article(text, zone, record.article);
  record.size = text.size() + count_lines(text);
  const Article& article = record.article;
  return !article.message_id.empty() || !article.groups.empty() || article.header("From") ||
         article.header("Subject");
}

bool has_mostly(std::string_view head, bool (*test)(std::string_view line)) {
  constexpr int kLinesJudged = 50;
  int lines = 0;
  int passed = 0;
  while (!head.empty() && lines < kLinesJudged && (lines - passed) * 2 <= kLinesJudged) {
    const std::string_view line = formats::take_line(head);
    lines += line.empty() ? 0 : 1;
    passed += !line.empty() && test(line) ? 1 : 0;
  }
  return passed != 0 && passed * 2 >= lines;
}

std::string_view rewrite_lines(std::span<char> text, std::string_view (*edit)(std::string_view)) {
  std::size_t size = 0;
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    const bool has_end = rest.find('\n') != std::string_view::npos;
    const std::string_view line = edit(formats::take_line(rest));
    std::memmove(text.data() + size, line.data(), line.size());
    size += line.size();
    if (has_end) text[size++] = '\n';
  }
  return {text.data(), size};
}

std::string_view without_crs(std::span<char> text) {
  const std::string_view whole(text.data(), text.size());
  if (!whole.substr(0, whole.find('\n')).ends_with('\r')) return whole;
  return rewrite_lines(text, [](std::string_view line) { return line; });
}

}  // namespace highwater::news
