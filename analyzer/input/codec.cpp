// Each library is called directly: through libarchive gzip runs at less than half the speed, its
// checksum goes unchecked, and the last bytes before damage are lost.
#include "analyzer/input/codec.hpp"

#include <bzlib.h>
#include <isa-l/igzip_lib.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace highwater::input {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kDamaged = "is damaged";
constexpr std::string_view kWrongChecksum = "has a wrong checksum";
constexpr std::string_view kTooLarge = "needs too much memory to unpack";
constexpr int kMaxWindowBits = sizeof(void*) == 8 ? 31 : 30;

/// Calls `run` on a stream in the manner of zlib, which three of the libraries copy.
template <typename Stream, typename Run>
Codec::Step run_on(Stream& stream, std::string_view in, std::span<char> out, Run run) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
  Codec::Step step;
  run(step);
  step.consumed = in.size() - stream.avail_in;
  step.produced = out.size() - stream.avail_out;
  return step;
}

class Inflater final : public Codec {
 public:
  explicit Inflater(bool is_gzip) : is_in_header_(is_gzip) {
    isal_inflate_init(&state_);
    isal_gzip_header_init(&header_);
    state_.crc_flag = is_gzip ? ISAL_GZIP_NO_HDR_VER : ISAL_DEFLATE;
  }

  Step decode(std::string_view in, std::span<char> out) override {
    return run_on(state_, in, out, [this](Step& step) {
      if (is_in_header_) {
        // Left to isal_inflate, a header that spans two calls is misread.
        status_ = isal_read_gzip_header(&state_, &header_);
        if (status_ == ISAL_END_INPUT) return;
        is_in_header_ = false;
      }
      if (status_ == ISAL_DECOMP_OK) status_ = isal_inflate(&state_);
      if (status_ == ISAL_DECOMP_OK) {
        step.has_ended = state_.block_state == ISAL_BLOCK_FINISH;
      } else if (hand_over_backlog()) {
        step.fault = status_ == ISAL_INCORRECT_CHECKSUM ? kWrongChecksum : kDamaged;
      }
    });
  }

 private:
  /// ISA-L decodes up to 64 KiB ahead, and keeps that on a fault. True once none is left.
  bool hand_over_backlog() {
    const std::int64_t backlog = std::max(0, state_.tmp_out_valid - state_.tmp_out_processed);
    const auto size = static_cast<int>(std::min<std::int64_t>(backlog, state_.avail_out));
    std::copy_n(state_.tmp_out_buffer + state_.tmp_out_processed, size, state_.next_out);
    state_.tmp_out_processed += size;
    state_.avail_out -= size;
    return size == backlog;
  }

  inflate_state state_;
  isal_gzip_header header_{};
  bool is_in_header_;
  int status_ = ISAL_DECOMP_OK;
};

class ZstdCodec final : public Codec {
 public:
  ZstdCodec() : context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, kMaxWindowBits);
  }
  ~ZstdCodec() override { ZSTD_freeDCtx(context_); }

  // A call that fails does not tell what it wrote, so no call both takes and gives.
  Step decode(std::string_view in, std::span<char> out) override {
    Step step;
    const auto call = [&](std::size_t offered, std::size_t room) {
      ZSTD_inBuffer from{in.data(), offered, 0};
      ZSTD_outBuffer to{out.data(), room, 0};
      const std::size_t status = ZSTD_decompressStream(context_, &to, &from);
      step.consumed += from.pos;
      step.produced += to.pos;
      step.has_ended = status == 0;
      step.fault = fault_of(status);
      return step.produced > 0 || step.has_ended || !step.fault.empty();
    };
    if (!call(0, out.size()) && !call(in.size(), 0)) call(0, out.size());
    return step;
  }

 private:
  static std::string_view fault_of(std::size_t status) {
    switch (ZSTD_getErrorCode(status)) {
      case ZSTD_error_no_error:
        return "";
      case ZSTD_error_checksum_wrong:
        return kWrongChecksum;
      case ZSTD_error_dictionary_wrong:
        return "needs a dictionary";
      case ZSTD_error_frameParameter_windowTooLarge:
      case ZSTD_error_memory_allocation:
        return kTooLarge;
      default:
        return kDamaged;
    }
  }

  ZSTD_DCtx* context_;
};

class XzCodec final : public Codec {
 public:
  XzCodec() {
    if (lzma_stream_decoder(&stream_, std::uint64_t{1} << kMaxWindowBits, 0) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~XzCodec() override { lzma_end(&stream_); }

  Step decode(std::string_view in, std::span<char> out) override {
    return run_on(stream_, in, out, [this](Step& step) {
      const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
      step.has_ended = status == LZMA_STREAM_END;
      if (status == LZMA_OK || status == LZMA_BUF_ERROR || step.has_ended) return;
      step.fault = status == LZMA_MEM_ERROR || status == LZMA_MEMLIMIT_ERROR ? kTooLarge : kDamaged;
    });
  }

 private:
  lzma_stream stream_{};
};

class Bzip2Codec final : public Codec {
 public:
  Bzip2Codec() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

  Step decode(std::string_view in, std::span<char> out) override {
    return run_on(stream_, in, out, [this](Step& step) {
      const int status = BZ2_bzDecompress(&stream_);
      step.has_ended = status == BZ_STREAM_END;
      if (status < 0) step.fault = status == BZ_MEM_ERROR ? kTooLarge : kDamaged;
    });
  }

 private:
  bz_stream stream_{};
};

bool starts_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B\x08"); }

bool starts_zstd(std::string_view bytes) {
  const bool is_skippable_frame =
      bytes.size() >= 4 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1, 3) == "\x2A\x4D\x18";
  return is_skippable_frame || bytes.starts_with("\x28\xB5\x2F\xFD");
}

bool starts_xz(std::string_view bytes) { return bytes.starts_with("\xFD\x37zXZ\0"sv); }

bool starts_bzip2(std::string_view bytes) {
  // "BZh9" alone could be a nick. A block follows it, or the end of an empty stream.
  if (bytes.size() < 10 || !bytes.starts_with("BZh")) return false;
  return bytes.substr(4, 6) == "1AY&SY" || bytes.substr(4, 6) == "\x17\x72\x45\x38\x50\x90";
}

template <typename Kind, auto... kArguments>
std::unique_ptr<Codec> make() {
  return std::make_unique<Kind>(kArguments...);
}

}  // namespace

const Compression kGzip{"gzip", starts_gzip, make<Inflater, true>};
const Compression kZstd{"zstd", starts_zstd, make<ZstdCodec>};
const Compression kXz{"xz", starts_xz, make<XzCodec>};
const Compression kBzip2{"bzip2", starts_bzip2, make<Bzip2Codec>};
const Compression kDeflate{"deflate", nullptr, make<Inflater, false>};

const Compression* find_compression(std::string_view bytes) {
  for (const Compression* compression : {&kGzip, &kZstd, &kXz, &kBzip2}) {
    if (compression->starts(bytes)) return compression;
  }
  return nullptr;
}

}  // namespace highwater::input
