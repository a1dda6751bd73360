#include "analyzer/input/buffered_source.hpp"

#include <algorithm>
#include <cstring>

namespace highwater::input {
namespace {

constexpr std::size_t kFullBuffer = 128 << 10;

}  // namespace

std::string_view BufferedSource::peek(std::size_t size) {
  if (end_ - begin_ < size && !has_ended_) {
    if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= begin_;
    begin_ = 0;
    // It starts small, because listing looks only at the start of each file.
    buffer_.resize(std::max({size, buffer_.size(), std::min(4 * buffer_.size(), kFullBuffer)}));
    while (end_ < size && !has_ended_) end_ += pull(std::span(buffer_).subspan(end_));
  }
  return {buffer_.data() + begin_, end_ - begin_};
}

void BufferedSource::throw_if_damaged() const {
  if (!damage_.empty()) throw ReadError(damage_);
}

std::size_t BufferedSource::read(std::span<char> buffer) {
  if (buffer.empty()) return 0;
  std::size_t size = std::min(buffer.size(), end_ - begin_);
  std::copy_n(buffer_.data() + begin_, size, buffer.data());
  begin_ += size;
  if (size < buffer.size() && !has_ended_) size += pull(buffer.subspan(size));
  if (size == 0) throw_if_damaged();
  return size;
}

std::size_t BufferedSource::pull(std::span<char> buffer) {
  std::size_t size = 0;
  try {
    size = source_->read(buffer);
  } catch (const ReadError& error) {
    damage_ = error.what();
  }
  has_ended_ = size == 0;
  return size;
}

}  // namespace highwater::input
