#include "analyzer/cli/staged_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <random>
#include <system_error>
#include <utility>

namespace highwater::cli {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<const char*> unfinished_file = nullptr;

extern "C" void remove_and_die(int signal) {
  if (const char* const path = unfinished_file.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void remove_on_signals(const char* path) {
  unfinished_file = path;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}) {
    if (std::signal(signal, remove_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

void require(bool has_worked) {
  if (!has_worked) throw std::system_error(errno, std::generic_category());
}

std::string path_of(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

// A report that only its owner could read must never be open to others.
mode_t mode_for(const std::filesystem::path& target) {
  struct stat old {};
  if (stat(target.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

// `create` must fail if the name is taken.
void StagedFile::take_hidden_name(const auto& create) {
  std::random_device random;
  while (hidden_.empty()) {
    std::string name = target_.parent_path() / fmt::format(".highwater-{:08x}", random());
    if (create(name)) {
      hidden_ = std::move(name);
    } else {
      require(errno == EEXIST);
    }
  }
  remove_on_signals(hidden_.c_str());
}

StagedFile::StagedFile(std::filesystem::path target) : target_(std::move(target)) {
  if (!open_nameless()) {
    take_hidden_name([&](const std::string& name) {
      descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
      return descriptor_ >= 0;
    });
  }
  fchmod(descriptor_, mode_for(target_));
}

StagedFile::~StagedFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!hidden_.empty()) unlink(hidden_.c_str());
  unfinished_file = nullptr;
}

bool StagedFile::open_nameless() {
  descriptor_ = open(target_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0600);
  if (descriptor_ < 0) return false;
  // It can get a name only by way of /proc, which a chroot may lack.
  if (access(path_of(descriptor_).c_str(), F_OK) == 0) return true;
  close(std::exchange(descriptor_, -1));
  return false;
}

bool StagedFile::link_as(const std::string& path) const {
  const std::string self = path_of(descriptor_);
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void StagedFile::commit() {
  if (hidden_.empty() && link_as(target_)) return;
  // An earlier report gives way only to one that a power cut cannot take.
  require(fdatasync(descriptor_) == 0 || errno == EINVAL);
  // A link replaces nothing, so it takes a rename too.
  if (hidden_.empty()) take_hidden_name([&](const std::string& name) { return link_as(name); });
  require(close(std::exchange(descriptor_, -1)) == 0);
  require(std::rename(hidden_.c_str(), target_.c_str()) == 0);
  unfinished_file = nullptr;
  hidden_.clear();
}

}  // namespace highwater::cli
