#include "analyzer/input/stored.hpp"

#include <isa-l/crc.h>

#include "analyzer/input/decompress.hpp"

namespace highwater::input {
namespace {

class CheckedSource final : public ByteSource {
 public:
  CheckedSource(std::unique_ptr<ByteSource> source, const Stored& stored)
      : source_(std::move(source)), expected_crc_(stored.crc), damage_(stored.damage) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = source_->read(buffer);
    if (size == 0) {
      if (!damage_.empty()) throw ReadError(damage_);
      if (expected_crc_ != crc_) throw ReadError("the zip member has a wrong checksum");
    } else if (expected_crc_) {
      crc_ = crc32_gzip_refl(crc_, reinterpret_cast<const unsigned char*>(buffer.data()), size);
    }
    return size;
  }

  std::uint64_t consumed() const override { return source_->consumed(); }

 private:
  std::unique_ptr<ByteSource> source_;
  std::optional<std::uint32_t> expected_crc_;
  std::string damage_;
  std::uint32_t crc_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> Stored::open() const {
  std::unique_ptr<ByteSource> source = extent.open();
  if (compression != nullptr) {
    source = decompress(std::make_unique<BufferedSource>(std::move(source)), *compression);
  }
  if (!crc && damage.empty()) return source;
  return std::make_unique<CheckedSource>(std::move(source), *this);
}

}  // namespace highwater::input
