#include "analyzer/input/decompress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace highwater::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kMaxStep = 1 << 30;
constexpr std::string_view kCut = "ends in mid-stream";
constexpr std::string_view kPadding = "\0\n\r\t "sv;
// The size of an empty gzip member. More than that may be lost lines.
constexpr std::uint64_t kHarmlessJunk = 20;

class Decompressor final : public ByteSource {
 public:
  Decompressor(std::unique_ptr<BufferedSource> input, const Compression& compression)
      : input_(std::move(input)), compression_(&compression), codec_(compression.make_codec()) {}

  std::size_t read(std::span<char> buffer) override {
    if (buffer.empty()) return 0;
    buffer = buffer.first(std::min(buffer.size(), kMaxStep));
    while (codec_ || start_next_stream()) {
      if (std::exchange(is_after_gap_, false) && last_byte_ != '\n') {
        buffer[0] = last_byte_ = '\n';
        return 1;
      }
      if (const std::size_t size = decode(buffer); size > 0) return size;
    }
    input_->throw_if_damaged();
    if (!damage_.empty()) throw ReadError(damage_);
    return 0;
  }

  std::uint64_t consumed() const override { return input_->consumed(); }

 private:
  std::size_t decode(std::span<char> buffer) {
    const std::string_view bytes = input_->peek(1);
    if (!first_byte_ && !bytes.empty()) first_byte_ = bytes[0];
    Codec::Step step = codec_->decode(bytes, buffer);
    if (step.consumed + step.produced == 0 && !step.has_ended && step.fault.empty()) {
      step.fault = kCut;
    }
    input_->drop(step.consumed);
    is_at_stream_start_ = is_at_stream_start_ && step.consumed == 0;
    watch({buffer.data(), step.produced});
    if (!step.fault.empty()) {
      note_damage(step.fault);
      if (is_at_stream_start_ && !bytes.empty()) input_->drop(1);  // Or it would be found again.
    }
    if (step.has_ended || !step.fault.empty()) codec_.reset();
    return step.produced;
  }

  /// Archives and UTF-16 show a zero byte early, and would be misread after a gap.
  void watch(std::string_view output) {
    if (output.empty()) return;
    const std::string_view start = output.substr(0, unwatched_);
    unwatched_ -= start.size();
    is_text_ = is_text_ && start.find('\0') == std::string_view::npos;
    last_byte_ = output.back();
  }

  void note_damage(std::string_view fault) {
    if (damage_.empty()) damage_ = fmt::format("the {} data {}", compression_->name, fault);
    is_after_gap_ = true;
    may_go_on_ = is_text_;
  }

  bool start_next_stream() {
    if (compression_->starts == nullptr) return false;
    const Compression* next = nullptr;
    std::uint64_t junk = 0;
    while (may_go_on_) {
      const std::string_view bytes = input_->peek(kCompressionMarkSize);
      next = find_compression(bytes);
      if (next != nullptr || bytes.empty()) break;
      const std::size_t padding = std::min(bytes.find_first_not_of(kPadding), bytes.size());
      if (padding == 0 && ++junk == 1 && bytes[0] == first_byte_) {
        note_damage(bytes.size() < kCompressionMarkSize ? kCut : "is damaged");
      }
      if (junk == kHarmlessJunk + 1) note_damage("is followed by bytes of another kind");
      input_->drop(std::max<std::size_t>(padding, 1));
    }
    if (next == nullptr) return false;
    compression_ = next;
    codec_ = next->make_codec();
    is_at_stream_start_ = true;
    return true;
  }

  std::unique_ptr<BufferedSource> input_;
  const Compression* compression_;
  std::unique_ptr<Codec> codec_;    ///< Null between streams.
  std::optional<char> first_byte_;  ///< Junk that begins with it is the wreck of another stream.
  std::string damage_;
  std::size_t unwatched_ = 512;
  char last_byte_ = '\n';
  bool is_text_ = true;
  bool may_go_on_ = true;
  bool is_after_gap_ = false;
  bool is_at_stream_start_ = true;
};

}  // namespace

std::unique_ptr<ByteSource> decompress(std::unique_ptr<BufferedSource> input,
                                       const Compression& compression) {
  return std::make_unique<Decompressor>(std::move(input), compression);
}

}  // namespace highwater::input
