#include "analyzer/cli/output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <system_error>

#include "analyzer/cli/terminal.hpp"

namespace highwater::cli {

namespace fs = std::filesystem;

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) >= 0) continue;
    // Opened the wrong way round, so that using it fails as it would have.
    open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void refuse_to_replace(const std::string& path, std::span<const std::string> inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (!fs::equivalent(input == "-" ? "/dev/stdin" : input, path, ignored)) continue;
    throw model::Error({.file = path,
                        .cause = "the report would replace this input",
                        .help = "give -o another name"});
  }
}

Output::Output(const std::optional<std::string>& path, std::span<const std::string> inputs) {
  if (!path || *path == "-" || *path == "/dev/stdout") {
    descriptor_ = STDOUT_FILENO;
    return;
  }
  name_ = *path;
  std::error_code ignored;
  if (fs::exists(*path, ignored) && !fs::is_regular_file(*path, ignored)) {
    descriptor_ = open(path->c_str(), O_WRONLY | O_CLOEXEC);  // A device or a pipe.
    if (descriptor_ < 0) fail(errno);
    return;
  }
  refuse_to_replace(*path, inputs);
  // A link stays a link.
  target_ = fs::weakly_canonical(fs::absolute(*path), ignored);
  if (ignored) target_ = fs::absolute(*path);
  if (access(fs::path(target_).parent_path().c_str(), W_OK) != 0) fail(errno);
}

Output::~Output() {
  if (descriptor_ > STDERR_FILENO) close(descriptor_);
}

// Not before the first write, or a scan of its folder might find it.
StagedFile& Output::staged() try {
  return staged_ ? *staged_ : staged_.emplace(target_);
} catch (const std::system_error& error) {
  fail(error.code().value());
}

void Output::fail(int error) const {
  if (error == EPIPE) throw ClosedPipe();
  const bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  throw model::Error({.file = name_,
                      .cause = std::string("cannot write: ") + std::strerror(error),
                      .help = is_full ? "free some space, or write elsewhere with -o"
                                      : "give -o a file in a folder that you can write to"});
}

void Output::write(std::string_view bytes) {
  const int descriptor = target_.empty() ? descriptor_ : staged().descriptor();
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // The parent may have left a pipe non-blocking.
      pollfd waiting{.fd = descriptor, .events = POLLOUT};
      poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      fail(errno);
    }
  }
}

void Output::commit() try {
  if (!target_.empty()) staged().commit();
} catch (const std::system_error& error) {
  fail(error.code().value());
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

bool Output::takes_colour() const { return cli::takes_colour(descriptor_); }

}  // namespace highwater::cli
