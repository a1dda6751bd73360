#include "analyzer/input/spool.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <zstd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <new>

#include "analyzer/model/diagnostic.hpp"

namespace highwater::input {
namespace {

constexpr int kLevel = -1;  // One thread packs while the others wait, so speed counts for most.

}  // namespace

struct Spool::Compressor {
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context{ZSTD_createCCtx(), ZSTD_freeCCtx};
  std::array<char, 128 << 10> room;
};

Spool::Spool() : compressor_(std::make_unique<Compressor>()) {
  if (!compressor_->context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(compressor_->context.get(), ZSTD_c_compressionLevel, kLevel);

  const char* folder = std::getenv("TMPDIR");
  folder_ = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  std::string path = folder_ + "/highwater-XXXXXX";
  const int number = mkostemp(path.data(), O_CLOEXEC);
  if (number < 0) fail();
  unlink(path.c_str());
  descriptor_ = std::make_shared<const Descriptor>(number);
  file_ = std::make_shared<const File>(descriptor_);
}

Spool::~Spool() = default;

Stored Spool::keep(BufferedSource& source) {
  const std::uint64_t start = size_;
  for (std::string_view bytes; !(bytes = source.peek(1)).empty(); source.drop(bytes.size())) {
    append(bytes);
  }
  return finish(start, source);
}

Stored Spool::keep_compressed(BufferedSource& source) {
  const std::uint64_t start = size_;
  for (bool is_done = false; !is_done;) {
    const std::string_view bytes = source.peek(1);
    ZSTD_inBuffer from{bytes.data(), bytes.size(), 0};
    ZSTD_outBuffer to{compressor_->room.data(), compressor_->room.size(), 0};
    const std::size_t left = ZSTD_compressStream2(compressor_->context.get(), &to, &from,
                                                  bytes.empty() ? ZSTD_e_end : ZSTD_e_continue);
    if (ZSTD_isError(left) != 0) throw std::bad_alloc();  // Nothing else can fail here.
    source.drop(from.pos);
    append({compressor_->room.data(), to.pos});
    is_done = bytes.empty() && left == 0;
  }
  Stored stored = finish(start, source);
  stored.compression = &kZstd;
  return stored;
}

void Spool::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor_->number(), bytes.data(), bytes.size());
    if (size < 0 && errno == EINTR) continue;
    if (size < 0) fail();
    bytes.remove_prefix(size);
    size_ += size;
  }
}

Stored Spool::finish(std::uint64_t start, const BufferedSource& source) const {
  return {.extent = {.file = file_, .offset = start, .size = size_ - start},
          .damage = source.damage()};
}

void Spool::fail() const {
  std::string cause = describe_errno("cannot write the temporary file for an archive's members");
  throw model::Error({.file = folder_,
                      .cause = std::move(cause),
                      .help = "set TMPDIR to a folder with more room, or unpack the archive"});
}

}  // namespace highwater::input
