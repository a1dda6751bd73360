#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "analyzer/cli/report_flags.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "datasets/demo_files.hpp"
#include "datasets/output_file.hpp"

namespace highwater::cli {

Command scan_command();

namespace {

namespace fs = std::filesystem;

class TemporaryFolder {
 public:
  TemporaryFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    const fs::path parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string name = fs::absolute(parent / "highwater-demo-XXXXXX");
    if (mkdtemp(name.data()) == nullptr) {
      throw model::Error(
          {.file = parent,
           .cause = fmt::format("the demo cannot be unpacked here: {}", std::strerror(errno)),
           .help = "set TMPDIR to a folder that you can write to"});
    }
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

void unpack(const fs::path& folder) {
  for (const datasets::DemoFile& file : datasets::demo_files()) {
    std::error_code ignored;
    if (!fs::exists(fs::symlink_status(folder / file.path, ignored))) continue;
    throw model::Error({.file = folder / file.path,
                        .cause = "it is there already, so nothing was written",
                        .help = "name a new folder"});
  }
  for (const datasets::DemoFile& file : datasets::demo_files()) {
    datasets::OutputFile output(folder / file.path, file.bytes.size());
    output.write(file.bytes);
    output.flush();
  }
}

int write_files(const Arguments& arguments, const std::string& folder) {
  if (folder.empty()) refuse("write", "the folder has no name", "write --write DIR");
  for (const auto& [name, value] : arguments.in_order) {
    if (name != "write")
      refuse("write", "it writes every file, and no report", "leave out --" + name);
  }
  unpack(folder);
  Output output;
  output.write(fmt::format(
      "Wrote the demo to {}. In that folder, try:\n"
      "  highwater scan logs --bans bans.txt --excepts excepts.txt --filters filters.txt\n"
      "  highwater tune logs\n"
      "  highwater lint logs --bans bans.txt --filters filters.txt\n"
      "  highwater scan news/logs --newsfeeds news/newsfeeds --active news/active --cleanfeed\n",
      folder));
  output.commit();
  return kDone;
}

// The words of a scan that runs in the demo's folder, so that reports name its files briefly.
std::vector<std::string> scan_words(const Arguments& arguments) {
  std::vector<std::string> words{"logs", "--bans=bans.txt", "--excepts=excepts.txt",
                                 "--filters=filters.txt"};
  if (arguments.has("news")) {
    words = {"news/logs", "--filters=news/filters.txt", "--newsfeeds=news/newsfeeds",
             "--active=news/active", "--cleanfeed"};
  }
  const Command scan = scan_command();
  for (const FlagGroup& group : scan.groups) {
    for (const Flag& flag : group.flags) {
      const std::optional<std::string> value = arguments.text(flag.name);
      if (!value) continue;
      words.push_back(fmt::format("--{}", flag.name));
      if (flag.value.empty()) continue;
      const bool is_path = flag.value == "FILE" && !value->empty() && *value != "-";
      words.push_back(is_path ? fs::absolute(*value).string() : *value);
    }
  }
  return words;
}

int scan_in(const fs::path& folder, std::vector<std::string> words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size());
  for (std::string& word : words) pointers.push_back(word.data());
  fs::current_path(folder);
  const Command scan = scan_command();
  return scan.run(parse_arguments(scan, pointers));
}

// A scan ends its process, so it gets one of its own, and this one stays to clean up.
// The result is the status of `waitpid`.
int scan_in_child(const Arguments& arguments) {
  const TemporaryFolder folder;
  unpack(folder.path());
  const pid_t child = fork();
  if (child == 0) std::exit(scan_in(folder.path(), scan_words(arguments)));
  // The terminal sends these to the child too.
  for (const int signal : {SIGINT, SIGHUP}) std::signal(signal, SIG_IGN);
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    throw model::Error({.cause = fmt::format("the demo cannot be run: {}", std::strerror(errno))});
  }
  return status;
}

int run(const Arguments& arguments) {
  if (!arguments.operands.empty()) {
    throw model::Error({.cause = "the demo brings its own logs",
                        .help = "use highwater scan for yours, or --write DIR for the demo's"});
  }
  if (const auto folder = arguments.text("write")) return write_files(arguments, *folder);

  const int status = scan_in_child(arguments);
  if (WIFSIGNALED(status)) {
    std::signal(WTERMSIG(status), SIG_DFL);
    std::raise(WTERMSIG(status));
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : kFailed;
}

}  // namespace

Command demo_command() {
  return {.name = "demo",
          .summary = "Scan the built-in example: an attack on an astronomy club's channels",
          .groups = {{"Demo",
                      {{"news", "", "Scan the club's news server instead"},
                       {"write", "DIR",
                        "Write the logs and rule files there, to try other commands on"}}},
                     report_flags({"text", "json", "csv", "html"}),
                     privacy_flags()},
          .examples = {"highwater demo", "highwater demo -o report.html",
                       "highwater demo --write club && highwater tune club/logs"},
          .run = run};
}

}  // namespace highwater::cli
