#include "analyzer/input/text_source.hpp"

#include "analyzer/input/transcoder.hpp"

namespace highwater::input {
namespace {

class TranscodedSource final : public ByteSource {
 public:
  TranscodedSource(std::unique_ptr<BufferedSource> bytes, const std::string& encoding)
      : bytes_(std::move(bytes)), transcoder_(encoding) {}

  std::size_t read(std::span<char> buffer) override {
    while (given_ == text_.size()) {
      text_.clear();
      given_ = 0;
      const std::string_view piece = bytes_->peek(1);
      if (piece.empty()) {
        transcoder_.finish(text_);
        if (text_.empty()) bytes_->throw_if_damaged();
        break;
      }
      transcoder_.convert(piece, text_);
      bytes_->drop(piece.size());
    }
    const std::size_t size = text_.copy(buffer.data(), buffer.size(), given_);
    given_ += size;
    return size;
  }

  std::uint64_t consumed() const override { return bytes_->consumed(); }

 private:
  std::unique_ptr<BufferedSource> bytes_;
  Transcoder transcoder_;
  std::string text_;
  std::size_t given_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> open_text(std::unique_ptr<BufferedSource> bytes,
                                      const Encoding& encoding) {
  const TextStart start = encoding.judge_start(bytes->peek(Encoding::kStartSize));
  bytes->drop(start.mark_size);
  if (start.encoding.empty()) return bytes;
  return std::make_unique<TranscodedSource>(std::move(bytes), start.encoding);
}

}  // namespace highwater::input
