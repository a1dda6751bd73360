#include "analyzer/cli/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>

#include "analyzer/cli/terminal.hpp"

namespace highwater::cli {
namespace {

namespace fs = std::filesystem;

// A signal handler can reach nothing but a global.
std::atomic<const char*> unfinished_file = nullptr;

extern "C" void remove_and_die(int signal) {
  if (const char* const path = unfinished_file.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

mode_t mode_for(const std::string& path) {
  struct stat old {};
  if (stat(path.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Output::Output(const std::optional<std::string>& path, std::span<const std::string> inputs) {
  if (!path || *path == "-") {
    descriptor_ = STDOUT_FILENO;
    return;
  }
  name_ = *path;
  std::error_code ignored;
  if (fs::exists(*path, ignored) && !fs::is_regular_file(*path, ignored)) {
    descriptor_ = open(path->c_str(), O_WRONLY | O_CLOEXEC);  // A device or a pipe.
    if (descriptor_ < 0) fail();
    return;
  }
  for (const std::string& input : inputs) {
    if (!fs::equivalent(input == "-" ? "/dev/stdin" : input, *path, ignored)) continue;
    throw model::Error({.file = name_,
                        .cause = "the report would replace this input",
                        .help = "give -o another name"});
  }
  // A link stays a link.
  target_ = fs::weakly_canonical(fs::absolute(*path), ignored);
  if (ignored) target_ = *path;
  if (access(fs::path(target_).parent_path().c_str(), W_OK) != 0) fail();
}

// Not before the first write, or a scan of its folder would find it.
void Output::open_temporary() {
  temporary_ = (fs::path(target_).parent_path() / ".highwater-XXXXXX").string();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, remove_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  descriptor_ = mkostemp(temporary_.data(), O_CLOEXEC);
  if (descriptor_ < 0) {
    temporary_.clear();
    fail();
  }
  unfinished_file = temporary_.c_str();
  fchmod(descriptor_, mode_for(target_));
}

Output::~Output() {
  if (descriptor_ > STDERR_FILENO) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  unfinished_file = nullptr;
}

void Output::fail() const {
  const int error = errno;
  if (error == EPIPE) throw ClosedPipe();
  throw model::Error({.file = name_,
                      .cause = std::string("cannot write: ") + std::strerror(error),
                      .help = error == ENOSPC
                                  ? "free some space, or write elsewhere with -o"
                                  : "give -o a file in a folder that you can write to"});
}

void Output::write(std::string_view bytes) {
  if (descriptor_ < 0) open_temporary();
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void Output::commit() {
  if (target_.empty()) return;
  if (descriptor_ < 0) open_temporary();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_file = nullptr;
  temporary_.clear();
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

bool Output::takes_colour() const { return cli::takes_colour(descriptor_); }

}  // namespace highwater::cli
