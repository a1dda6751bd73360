#include "analyzer/input/inventory.hpp"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <filesystem>
#include <map>

#include "analyzer/input/catalog.hpp"
#include "analyzer/model/diagnostic.hpp"

namespace highwater::input {
namespace {

namespace fs = std::filesystem;

bool is_standard_input(std::string_view path) { return path == "-" || path == "/dev/stdin"; }

bool leads_nowhere(int error) { return error == ENOENT || error == ENOTDIR || error == ELOOP; }

std::string join(const std::string& folder, const std::string& name) {
  return folder.ends_with('/') ? folder + name : folder + '/' + name;
}

std::string location_of(const std::string& path) {
  if (is_standard_input(path) || path.starts_with("/dev/fd/")) return "";
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  return error ? path : absolute.lexically_normal().string();
}

std::string_view special_kind(mode_t mode) {
  if (S_ISFIFO(mode)) return "it is a FIFO";
  return S_ISSOCK(mode) ? "it is a socket" : "it is a device";
}

struct Look {
  struct stat status {};
  std::string fault;  // Empty if there is a status.
  bool is_dead_link = false;
};

Look look_at(const std::string& path, bool follows_link) {
  Look look;
  const auto ask = follows_link ? stat : lstat;
  if ((is_standard_input(path) ? fstat(STDIN_FILENO, &look.status)
                               : ask(path.c_str(), &look.status)) < 0) {
    look.is_dead_link = follows_link && leads_nowhere(errno);
    look.fault = describe_errno(look.is_dead_link ? "it is a broken link" : "cannot be opened");
  }
  return look;
}

/// Finds each file below the paths once, and hands it to the catalog.
class Walker {
 public:
  Walker(Catalog& catalog, const model::ForEach& for_each)
      : catalog_(catalog), for_each_(for_each) {}

  void walk(std::span<const std::string> paths) {
    // Sorted, so that the order of the arguments does not choose between two names of a file.
    std::vector<std::string> sorted(paths.begin(), paths.end());
    std::ranges::sort(sorted);
    for (const std::string& path : sorted) {
      const Path argument{{path, location_of(path)}, true};
      visit(argument, look_at(path, false));
    }
    // Links come last, because the real name holds the date that `current.log` does not.
    for (; !links_.empty(); links_.pop_front()) {
      visit(links_.front(), look_at(links_.front().names.name, true));
    }
    catalog_.add_files(files_, for_each_);
  }

 private:
  struct Path {
    Catalog::Names names;
    bool is_argument = false;
  };

  void visit(const Path& path, const Look& look) {
    const std::string& name = path.names.name;
    const struct stat& status = look.status;
    if (!look.fault.empty()) {
      catalog_.skip(name, look.fault, !look.is_dead_link);
    } else if (S_ISLNK(status.st_mode)) {
      links_.push_back(path);
    } else if (S_ISDIR(status.st_mode) && !is_standard_input(name)) {
      if (!path.is_argument && is_version_control(name.substr(name.rfind('/') + 1))) {
        catalog_.skip(name, kVersionControlFolder);
      } else if (is_new(name, status)) {
        visit_folder(path.names);
      }
    } else if (S_ISREG(status.st_mode) && !is_standard_input(name)) {
      if (!is_new(name, status)) return;
      files_.push_back({path.names,
                        {.file = std::make_shared<const File>(name, status),
                         .size = static_cast<std::uint64_t>(status.st_size),
                         .may_grow = true}});
    } else if (!path.is_argument) {
      catalog_.skip(name, special_kind(status.st_mode));
    } else if (is_new(name, status)) {
      visit_pipe(path.names);
    }
  }

  bool is_new(const std::string& name, const struct stat& status) {
    const auto [first, is_first] = seen_.try_emplace({status.st_dev, status.st_ino}, name);
    if (is_first) return true;
    const std::string kind = S_ISDIR(status.st_mode) ? "folder" : "file";
    catalog_.skip(name, "it is the same " + kind + " as " + first->second);
    return false;
  }

  void visit_folder(const Catalog::Names& folder) {
    const std::vector<std::string> entries = read_folder(folder.name);
    std::vector<std::pair<Path, Look>> found(entries.size());
    for_each_(entries.size(), [&](std::size_t i) {
      auto& [path, look] = found[i];
      path.names = {join(folder.name, entries[i]), join(folder.location, entries[i])};
      look = look_at(path.names.name, false);
    });
    for (const auto& [path, look] : found) visit(path, look);
  }

  std::vector<std::string> read_folder(const std::string& path) {
    std::vector<std::string> entries;
    const auto close_folder = [](DIR* folder) { closedir(folder); };
    const std::unique_ptr<DIR, decltype(close_folder)> folder(opendir(path.c_str()));
    while (folder) {
      errno = 0;
      const dirent* entry = readdir(folder.get());
      if (entry == nullptr) break;
      const std::string_view name = entry->d_name;
      if (name != "." && name != "..") entries.emplace_back(name);
    }
    if (errno != 0) catalog_.skip(path, describe_errno("cannot be listed"), true);
    std::ranges::sort(entries);
    return entries;
  }

  void visit_pipe(const Catalog::Names& names) {
    try {
      catalog_.add_pipe(
          names, is_standard_input(names.name) ? open_standard_input() : open_pipe(names.name));
    } catch (const ReadError& error) {
      catalog_.skip(names.name, error.what(), true);
    }
  }

  Catalog& catalog_;
  const model::ForEach& for_each_;
  std::vector<Catalog::Entry> files_;
  std::deque<Path> links_;
  std::map<std::pair<dev_t, ino_t>, std::string> seen_;
};

}  // namespace

Inventory list_inputs(std::span<const std::string> paths, const Encoding& encoding,
                      const model::ForEach& for_each) {
  Catalog catalog(encoding);
  // All are checked first, so that a slip in the last does not wait for a long listing.
  for (const std::string& path : paths) {
    if (is_standard_input(path) || access(path.c_str(), F_OK) == 0) continue;
    if (!leads_nowhere(errno)) continue;
    throw model::Error({.file = catalog.readable(path),
                        .cause = "there is no such file or folder",
                        .help = "name a log, a folder of logs, or \"-\" for standard input"});
  }
  Walker(catalog, for_each).walk(paths);
  return std::move(catalog).finish();
}

}  // namespace highwater::input
