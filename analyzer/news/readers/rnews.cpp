//   #! rnews 931
//   Path: news.example.net!peer.test!not-for-mail
#include <fmt/core.h>

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/readers/cutter.hpp"
#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::string_view kMark = "#! rnews ";
constexpr std::string_view kPackedMark = "#! cunbatch";
// A length is checked by looking that far ahead. A greater one would cost too much memory.
constexpr std::size_t kFarthestLook = std::size_t{32} << 20;
constexpr std::size_t kLongestMarkLine = 256;

// Only when the length has failed is the next article searched for: bodies can hold such lines.
void cut_at_next_mark(Cutter& cutter, std::optional<std::uint64_t> length, std::size_t mark_size) {
  cutter.keep_until_line(kMark, [](std::string_view /*line*/) { return true; });
  Cut& record = cutter.record();
  const std::uint64_t found = record.size + record.dropped_bytes - mark_size;
  if (!length) {
    record.fault = "no \"#! rnews\" line with a length starts this article";
  } else if (found < *length && cutter.is_done()) {
    record.fault = fmt::format("the batch ends {} bytes into an article of {}", found, *length);
  } else if (found != *length) {
    record.fault =
        fmt::format("\"#! rnews\" gives {} bytes, but the article has {}", *length, found);
  }
}

void cut(Cutter& cutter) {
  const std::string_view start = cutter.peek(kLongestMarkLine);
  std::string_view rest = start;
  std::string_view line = formats::take_line(rest);
  const std::size_t mark_size = start.size() - rest.size();
  if (line.starts_with(kPackedMark)) {
    cutter.keep_rest();
    cutter.record().fault = "this batch is packed; take off its first line, and it is read";
    return;
  }
  if (!line.starts_with(kMark)) return cut_at_next_mark(cutter, std::nullopt, 0);
  line.remove_prefix(kMark.size());
  const auto length = number_of(take_item(line));
  if (length && *length <= kFarthestLook) {
    const std::size_t size = mark_size + *length;
    const std::string_view ahead = cutter.peek(size + kMark.size());
    if (ahead.size() >= size && kMark.starts_with(ahead.substr(size))) return cutter.keep(size);
  }
  cut_at_next_mark(cutter, length, mark_size);
}

bool read_record(std::span<char> text, const model::Zone& zone, Record& record) {
  std::string_view rest(text.data(), text.size());
  if (rest.starts_with("#!")) take_field(rest, '\n');
  return read_plain(without_crs(text.last(rest.size())), zone, record);
}

// The start of a batch may be lost.
bool detects(std::string_view head, std::string_view file) {
  return head.starts_with(kMark) || head.starts_with(kPackedMark) ||
         (file.ends_with(".rnews") && head.find("\n#! rnews ") != std::string_view::npos);
}

}  // namespace

const Format kRnews{.name = "rnews", .detects = detects, .cut = cut, .read_record = read_record};

}  // namespace highwater::news
