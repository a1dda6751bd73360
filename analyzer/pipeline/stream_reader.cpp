#include "analyzer/pipeline/stream_reader.hpp"

#include <algorithm>
#include <utility>

namespace highwater::pipeline {
namespace {

class FirstBytes final : public input::ByteSource {
 public:
  FirstBytes(std::unique_ptr<ByteSource> source, std::uint64_t size)
      : source_(std::move(source)), left_(size) {}

  std::size_t read(std::span<char> buffer) override {
    if (left_ == 0) return 0;
    const std::size_t size =
        source_->read(buffer.first(std::min<std::uint64_t>(buffer.size(), left_)));
    left_ -= size;
    return size;
  }

  std::uint64_t consumed() const override { return source_->consumed(); }

 private:
  std::unique_ptr<ByteSource> source_;
  std::uint64_t left_;
};

std::unique_ptr<input::ByteSource> open_text(const StreamFile& file) {
  if (file.end == 0) return file.input->open();
  return std::make_unique<FirstBytes>(file.input->open(), file.end);
}

}  // namespace

void StreamReader::open(Block& block) {
  const StreamFile& source = stream_.files[next_file_++];
  try {
    reader_.emplace(open_text(source));
    file_ = std::make_shared<const LogFile>(survey(source, stream_, *reader_, options_));
  } catch (const input::ReadError& error) {
    file_ = std::make_shared<const LogFile>(LogFile{.source = &source});
    block.damage = error.what();
  }
}

bool StreamReader::next(Block& block) {
  block.damage.clear();
  if (!reader_) {
    if (next_file_ == stream_.files.size()) return false;
    open(block);
  }
  block.file = file_;
  block.lines.size = 0;
  block.is_last = !reader_ || file_->skip || !reader_->next(block.lines, options_.block_size) ||
                  reader_->is_done();
  if (!block.is_last) return true;

  block.file_bytes = reader_ ? reader_->bytes() : 0;
  if (reader_) block.damage = reader_->damage();
  finished_bytes_ += std::max(file_->source->input->size, reader_ ? reader_->consumed() : 0);
  reader_.reset();
  return true;
}

std::uint64_t StreamReader::take_progress() {
  const std::uint64_t done = finished_bytes_ + (reader_ ? reader_->consumed() : 0);
  return done - std::exchange(reported_bytes_, done);
}

}  // namespace highwater::pipeline
