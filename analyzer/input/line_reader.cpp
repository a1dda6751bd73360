#include "analyzer/input/line_reader.hpp"

#include <algorithm>
#include <cstring>

namespace highwater::input {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kFirstRead = std::size_t{32} * 1024;

}  // namespace

LineReader::LineReader(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
  head(kFirstRead);
  const bool has_only_crs = pending_.find('\n') == kNone && pending_.find('\r') != kNone;
  ends_lines_with_cr_ = has_only_crs;
  if (has_only_crs) std::replace(pending_.begin(), pending_.end(), '\r', '\n');
}

// Fills all of `buffer`, unless the source ends.
std::size_t LineReader::read(std::span<char> buffer) {
  std::size_t size = 0;
  try {
    while (size < buffer.size() && !has_ended_) {
      const std::size_t got = source_->read(buffer.subspan(size));
      has_ended_ = got == 0;
      size += got;
    }
  } catch (const ReadError& error) {
    damage_ = error.what();
    has_ended_ = true;
  }
  if (ends_lines_with_cr_) std::replace(buffer.data(), buffer.data() + size, '\r', '\n');
  bytes_ += size;
  return size;
}

std::string_view LineReader::head(std::size_t size) {
  if (const std::size_t had = pending_.size(); had < size && !has_ended_) {
    pending_.resize(size);
    pending_.resize(had + read(std::span(pending_).subspan(had)));
  }
  const std::string_view text = pending_;
  const std::size_t end = text.rfind('\n');
  return (has_ended_ && damage_.empty()) || end == kNone ? text : text.substr(0, end + 1);
}

std::size_t LineReader::take(std::span<char> buffer) {
  const std::size_t size = pending_.copy(buffer.data(), buffer.size(), pending_start_);
  pending_start_ += size;
  return size + read(buffer.subspan(size));
}

// `tail` is the end of what the last `take` gave.
void LineReader::give_back(std::string_view tail) {
  if (pending_start_ < pending_.size()) {
    pending_start_ -= tail.size();
    return;
  }
  pending_.assign(tail);
  pending_start_ = 0;
}

void LineReader::skip_line(std::span<char> scratch) {
  while (const std::size_t size = take(scratch)) {
    const std::string_view text(scratch.data(), size);
    if (const std::size_t end = text.find('\n'); end != kNone)
      return give_back(text.substr(end + 1));
  }
}

bool LineReader::next(LineBuffer& lines, std::size_t size) {
  const auto room = [&](std::size_t bytes) {
    if (lines.memory.size() < lines.size + bytes) lines.memory.resize(lines.size + bytes);
    return std::span(lines.memory).subspan(lines.size, bytes);
  };
  lines.size = 0;
  lines.is_cut = false;
  while (lines.size <= kLongestLine + 1) {
    const std::span<char> added = room(size);
    const std::size_t got = take(added);
    lines.size += got;
    if (got < size) {
      lines.is_cut = !damage_.empty() && !lines.text().ends_with('\n');
      return lines.size != 0;
    }
    if (const std::size_t end = std::string_view(added.data(), got).rfind('\n'); end != kNone) {
      give_back({added.data() + end + 1, got - end - 1});
      lines.size -= got - end - 1;
      return true;
    }
  }
  lines.size = kLongestLine + 2;
  skip_line(room(kLongestLine));
  return true;
}

}  // namespace highwater::input
