#include "analyzer/pipeline/news_block.hpp"

namespace highwater::pipeline {

NewsReader::NewsReader(const NewsFile& file) : file_(file) {
  try {
    if (file.is_log()) {
      lines_.emplace(file.input->open());
    } else {
      records_.emplace(file.input->open());
    }
  } catch (const input::ReadError& error) {
    failure_ = error.what();
  }
}

void NewsReader::next(NewsBlock& block, std::size_t size) {
  block.file = &file_;
  block.text.size = 0;
  block.cuts.clear();
  block.is_last = true;
  block.file_bytes = 0;
  block.damage = failure_;
  if (lines_) {
    block.is_last = !lines_->next(block.text, size) || lines_->is_done();
    block.file_bytes = lines_->bytes();
    block.damage = lines_->damage();
  } else if (records_) {
    records_->next(file_.format->cut, size, block.text, block.cuts);
    block.is_last = records_->is_done();
    block.file_bytes = records_->bytes();
    block.damage = records_->damage();
  }
}

std::uint64_t NewsReader::consumed() const {
  return lines_ ? lines_->consumed() : records_ ? records_->consumed() : 0;
}

}  // namespace highwater::pipeline
