#include "tests/support/program.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <stdexcept>

#include "tests/support/files.hpp"

namespace highwater::testing {
namespace {

std::string for_shell(std::string_view word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string output_of(const std::vector<std::string>& arguments, std::string_view input) {
  Run run = run_highwater(arguments, input);
  if (run.status != 0 && run.status != 3) {
    throw std::runtime_error("status " + std::to_string(run.status) + ": " + run.err);
  }
  return std::move(run.out);
}

}  // namespace

Run run_shell(const std::string& command, std::string_view input) {
  const TempDir dir;
  const std::string out = dir.path() / "out";
  const std::string err = dir.path() / "err";
  const std::string folder = std::filesystem::path(HIGHWATER_PROGRAM).parent_path();
  const std::string script = "cd " + for_shell(source_path("").string()) +
                             " && PATH=" + for_shell(folder) + ":\"$PATH\" && (" + command +
                             "\n) <" + for_shell(dir.write("in", input)) + " >" + for_shell(out) +
                             " 2>" + for_shell(err);
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
          read_file(err)};
}

Run run_highwater(const std::vector<std::string>& arguments, std::string_view input) {
  std::string command = "exec highwater";
  for (const std::string& argument : arguments) command += " " + for_shell(argument);
  return run_shell(command, input);
}

Json scan_json(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), {"scan", "--format", "json"});
  return Json::parse(output_of(arguments, input));
}

std::vector<Json> events_json(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), "events");
  return Json::parse_lines(output_of(arguments, input));
}

}  // namespace highwater::testing
