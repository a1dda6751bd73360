// A file of INN's tradspool in wire format: CRLF, a leading dot doubled, and a lone dot last.
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"

namespace highwater::news {
namespace {

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  constexpr std::string_view kEnd = ".\r\n";
  if (std::string_view(text.data(), text.size()).ends_with("\n.\r\n")) {
    text = text.first(text.size() - kEnd.size());
  }
  const auto undoubled = [](std::string_view line) {
    return line.starts_with("..") ? line.substr(1) : line;
  };
  return read_plain(rewrite_lines(text, undoubled), zone, record);
}

bool detects(std::string_view head, std::string_view file) {
  return head.substr(0, head.find('\n')).ends_with('\r') && kSingleArticle.detects(head, file);
}

}  // namespace

const Format kSpool{.name = "wire",
                    .detects = detects,
                    .cut = [](Cutter& cutter) { cutter.keep_rest(); },
                    .read_record = read_record,
                    .has_one_article = true};

}  // namespace highwater::news
