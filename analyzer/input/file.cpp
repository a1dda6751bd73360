#include "analyzer/input/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace highwater::input {
namespace {

std::shared_ptr<const Descriptor> own(int number) {
  if (number < 0) throw ReadError(describe_errno("cannot be opened"));
  return std::make_shared<const Descriptor>(number);
}

// Not mmap: a mapped log that is cut by rotation kills the process.
class ExtentSource final : public ByteSource {
 public:
  explicit ExtentSource(const Extent& extent) : extent_(extent), file_(extent.file->open()) {}

  std::size_t read(std::span<char> buffer) override {
    std::uint64_t wanted = buffer.size();
    if (!extent_.may_grow) wanted = std::min(wanted, extent_.size - consumed_);
    if (wanted == 0 || has_ended_) return 0;
    const auto position = static_cast<off_t>(extent_.offset + consumed_);
    ssize_t size = 0;
    while ((size = pread(file_->number(), buffer.data(), wanted, position)) < 0) {
      if (errno != EINTR) throw ReadError(describe_errno("cannot be read"));
    }
    if (size == 0 && consumed_ < extent_.size) {
      throw ReadError("the file was cut short during the run");
    }
    consumed_ += size;
    // A short read that stops at the listed size spares the call that would return 0.
    has_ended_ = consumed_ == extent_.size && static_cast<std::uint64_t>(size) < wanted;
    return size;
  }

  std::uint64_t consumed() const override { return consumed_; }

 private:
  Extent extent_;
  std::shared_ptr<const Descriptor> file_;
  bool has_ended_ = false;
  std::uint64_t consumed_ = 0;
};

class PipeSource final : public ByteSource {
 public:
  explicit PipeSource(int number) : pipe_(own(number)) {}

  std::size_t read(std::span<char> buffer) override {
    ssize_t size = 0;
    while ((size = ::read(pipe_->number(), buffer.data(), buffer.size())) < 0) {
      if (errno == EAGAIN) {  // The parent may have left standard input non-blocking.
        pollfd waiting{.fd = pipe_->number(), .events = POLLIN};
        poll(&waiting, 1, -1);
      } else if (errno != EINTR) {
        throw ReadError(describe_errno("cannot be read"));
      }
    }
    consumed_ += size;
    return size;
  }

  std::uint64_t consumed() const override { return consumed_; }

 private:
  std::shared_ptr<const Descriptor> pipe_;
  std::uint64_t consumed_ = 0;
};

}  // namespace

std::string describe_errno(std::string_view what) {
  const std::string cause = std::generic_category().message(errno);
  return std::string(what) + ": " + cause;
}

Descriptor::~Descriptor() { close(number_); }

File::File(std::string path, const struct stat& status)
    : path_(std::move(path)),
      inode_(status.st_ino),
      size_(status.st_size),
      modified_(status.st_mtime) {}

std::shared_ptr<const Descriptor> File::open() const {
  if (unlinked_) return unlinked_;
  // O_NONBLOCK, lest a FIFO that has taken the file's place should hang the run.
  auto file = own(::open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat now {};
  if (fstat(file->number(), &now) != 0) throw ReadError(describe_errno("cannot be read"));
  // Some network file systems renumber a file that has not changed.
  if (now.st_ino != inode_ && (now.st_size != size_ || now.st_mtime != modified_)) {
    throw ReadError("the file was replaced during the run");
  }
  return file;
}

Extent Extent::slice(std::uint64_t start, std::uint64_t length) const {
  start = std::min(start, size);
  return {.file = file, .offset = offset + start, .size = std::min(length, size - start)};
}

std::unique_ptr<ByteSource> Extent::open() const { return std::make_unique<ExtentSource>(*this); }

std::string Extent::read() const {
  ExtentSource source(*this);
  std::string bytes(size, '\0');
  for (std::span<char> rest = bytes; !rest.empty();) rest = rest.subspan(source.read(rest));
  return bytes;
}

std::unique_ptr<ByteSource> open_pipe(const std::string& path) {
  return std::make_unique<PipeSource>(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
}

std::unique_ptr<ByteSource> open_standard_input() {
  return std::make_unique<PipeSource>(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0));
}

}  // namespace highwater::input
