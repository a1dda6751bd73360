#include "analyzer/news/readers/cutter.hpp"

#include <cstring>
#include <utility>

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/news/readers/format.hpp"

namespace highwater::news {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kFirstRead = std::size_t{8} * 1024;
constexpr std::size_t kUsualRead = std::size_t{128} * 1024;
// A line that starts a record is judged by this much of it.
constexpr std::size_t kLongestSeparator = 256;

std::string_view line_at(std::string_view text) { return formats::take_line(text); }

}  // namespace

std::string_view Cutter::peek(std::size_t size) {
  while (end_ - start_ < size && !has_ended_) {
    // Room grows only as bytes come, and bytes move only once as many are used up.
    if (start_ >= end_ - start_ && start_ != 0) {
      std::memmove(memory_.data(), memory_.data() + start_, end_ - start_);
      end_ -= std::exchange(start_, 0);
    }
    const std::size_t step = bytes_ < kFirstRead ? kFirstRead : kUsualRead;
    if (memory_.size() < end_ + step) memory_.resize(end_ + step);
    std::size_t got = 0;
    try {
      got = source_->read(std::span(memory_).subspan(end_, step));
    } catch (const input::ReadError& error) {
      damage_ = error.what();
    }
    end_ += got;
    bytes_ += got;
    has_ended_ = got == 0;
  }
  return window().substr(0, size);
}

void Cutter::keep(std::size_t size) {
  Cut& cut = record();
  const std::size_t kept = std::min(size, kLargestArticle - cut.size);
  std::vector<char>& memory = text_->memory;
  if (memory.size() < text_->size + kept) memory.resize(text_->size + kept);
  window().copy(memory.data() + text_->size, kept);
  text_->size += kept;
  cut.size += kept;
  cut.dropped_bytes += size - kept;
  cut.dropped_lines += count_lines(window().substr(kept, size - kept));
  start_ += size;
}

void Cutter::keep_line() {
  while (!is_done()) {
    const std::size_t end = window().find('\n');
    keep(end == kNone ? window().size() : end + 1);
    if (end != kNone) return;
  }
}

void Cutter::keep_until_line(std::string_view prefix, bool (*test)(std::string_view line)) {
  for (keep_line(); !is_done();) {
    const std::string_view start = peek(kLongestSeparator);
    if (start.starts_with(prefix) && test(line_at(start))) return;
    // On to the next line that may start with the prefix, or else to the last in the window.
    const std::string_view text = window();
    std::size_t end = text.find('\n');
    while (end != kNone && end + 1 < text.size() && text[end + 1] != prefix.front()) {
      const std::size_t next = text.find('\n', end + 1);
      if (next == kNone) break;
      end = next;
    }
    if (end == kNone) {
      keep_line();
    } else {
      keep(end + 1);
    }
  }
}

void Cutter::keep_rest() {
  while (!is_done()) keep(window().size());
}

void Cutter::next(CutRecord cut_record, std::size_t size, input::LineBuffer& text,
                  std::vector<Cut>& cuts) {
  if (text_ == nullptr) first_line_ = line_at(peek(kLongestSeparator));
  text_ = &text;
  cuts_ = &cuts;
  text.size = 0;
  cuts.clear();
  while (text.size < std::max<std::size_t>(size, 1) && !is_done()) {
    cuts.emplace_back();
    cut_record(*this);
  }
}

}  // namespace highwater::news
